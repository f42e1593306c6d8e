namespace Sunlog.Benchmarks;

/// <summary>
/// A whole job, timed beside its yardstick in the same run. Every subclass in this assembly is listed and run by name.
/// </summary>
internal abstract class Benchmark(string name, string summary)
{
    public string Name { get; } = name;

    public string Summary { get; } = summary;

    /// <summary>Runs the job and prints its figures.</summary>
    public abstract void Run();
}
