using System.Diagnostics;
using System.Globalization;
using Sunlog.Analysis;

namespace Sunlog.Benchmarks;

/// <summary>Times whole processes of the native program, or of the one that SUNLOG_PROGRAM names. Needs Debian's time.</summary>
internal abstract class WholeProcess(string name, string summary) : Benchmark(name, summary)
{
    protected const string Headings = "date,radiation_mj_m2,sunshine_h";
    protected const string WeatherHeadings = $"{Headings},tmax_c,tmin_c,rain_mm,humidity_percent,cloud_okta,wind_m_s";

    private readonly DirectoryInfo _folder = new(Path.Combine(Path.GetTempPath(), $"sunlog-benchmark-{Environment.ProcessId}"));

    public sealed override void Run()
    {
        _folder.Create();
        Run(Environment.GetEnvironmentVariable("SUNLOG_PROGRAM") ?? Publish());
        _folder.Delete(recursive: true);
    }

    protected static string Row(Observation day) => $"{day.Date:O},{day.Radiation:0.##},{day.Sunshine:0.#}";

    protected static string WeatherRow(Observation day) =>
        $"{Row(day)},{day.MaxTemperature:0.#},{day.MinTemperature:0.#},{day.Rain:0.#},{day.Humidity:0},{day.Cloud:0},{day.Wind:0.#}";

    protected abstract void Run(string sunlog);

    protected string PathOf(string name) => Path.Combine(_folder.FullName, name);

    protected void Write(string name, string header, IEnumerable<string> rows) => File.WriteAllLines(PathOf(name), rows.Prepend(header));

    /// <summary>Runs the jobs in turn, and prints each one's median times over those of the first.</summary>
    protected void Compare(int rounds, params (string Name, string[] Command)[] jobs)
    {
        Cost[][] runs = [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(jobs, job => Measure(job.Command)))];
        double Median(int job, Func<Cost, double> time) => runs.Select(round => time(round[job])).Order().ElementAt(rounds / 2);
        string Times(int job, Func<Cost, double> time) => $"{Median(job, time),7:0.000} s, {Median(job, time) / Median(0, time),5:0.00} of {jobs[0].Name}";
        for (int job = 0; job < jobs.Length; job++)
        {
            string clock = Times(job, cost => cost.Seconds);
            string processor = Times(job, cost => cost.ProcessorSeconds);
            Console.WriteLine($"  {jobs[job].Name,-26} clock {clock}   processor {processor}   peak {runs.Max(round => round[job].Megabytes):0} MB");
        }
    }

    private string Publish()
    {
        Measure(["dotnet", "publish", Repository.PathOf("host/Sunlog.Cli"), "-p:PublishAot=true", "--output", "published"]);
        return Path.Combine(_folder.FullName, "published", "sunlog");
    }

    private Cost Measure(string[] command)
    {
        var watch = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo("/usr/bin/time", ["--format=%U %S %M", .. command])
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        string error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        double seconds = watch.Elapsed.TotalSeconds;
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} failed: {error}{output.Result}");
        }

        double[] used = [.. error.TrimEnd().Split('\n')[^1].Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        return new Cost(seconds, used[0] + used[1], used[2] * 1024 / 1e6);
    }

    private readonly record struct Cost(double Seconds, double ProcessorSeconds, double Megabytes);
}
