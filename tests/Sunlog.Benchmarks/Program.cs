using Sunlog.Benchmarks;

List<Benchmark> benchmarks = [.. typeof(Benchmark).Assembly.GetTypes()
    .Where(type => type.IsSubclassOf(typeof(Benchmark)) && !type.IsAbstract)
    .Select(type => (Benchmark)Activator.CreateInstance(type))
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)];

if (args.Length == 0 || args.Any(name => benchmarks.All(benchmark => benchmark.Name != name)))
{
    Console.Error.WriteLine("Name one or more benchmarks:");
    benchmarks.ForEach(benchmark => Console.Error.WriteLine($"  {benchmark.Name,-16} {benchmark.Summary}"));
    return 2;
}

foreach (Benchmark benchmark in benchmarks.Where(benchmark => args.Contains(benchmark.Name)))
{
    Console.WriteLine($"{benchmark.Name}: {benchmark.Summary}");
    benchmark.Run();
}

return 0;
