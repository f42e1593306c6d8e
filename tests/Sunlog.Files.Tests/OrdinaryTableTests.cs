using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

/// <summary>Hundreds of seeded tables, which vary headings, units, titles and dates.</summary>
public sealed class OrdinaryTableTests
{
    /// <summary>SUNLOG_TABLES raises it for a long run.</summary>
    private static readonly int Count = int.TryParse(Environment.GetEnvironmentVariable("SUNLOG_TABLES"), out int count) ? count : 400;

    [Fact]
    public void Each_is_read_rightly_or_if_it_leaves_something_open_is_refused_by_name()
    {
        using var folder = new ScratchFolder();

        string[] faults = [.. Enumerable.Range(0, Count).Select(seed => FaultOf(seed, folder)).OfType<string>()];

        Assert.True(faults.Length == 0, $"{faults.Length} faults:\n{string.Join('\n', faults.Take(20))}");
    }

    private static string FaultOf(int seed, ScratchFolder folder)
    {
        var table = OrdinaryTable.Make(seed);
        string path = folder.Write("table.csv", table.Text);
        ReadOptions options = new ReadOptions().Typed(table.Options);
        bool IsRight(ReadOptions tried) => table.IsIn(StationFiles.Read([path], tried).Stations.Single().Observations);
        string Fault(string what) => $"Seed {seed}, {string.Join(" / ", table.Text.Split('\n').Take(3))} {table.Options[^1]}: {what}";

        try
        {
            Source source = StationFiles.Read([path], options);
            string reading = string.Join(' ', [.. source.Inputs[0].Account, .. source.Warnings]);
            return table.IsIn(source.Stations.Single().Observations) ? null : Fault($"{table.Days[0].Radiation} is misread. {reading}");
        }
        catch (InputException refusal)
        {
            IReadOnlyList<Remedy> advice = Impasse.Of(refusal)?.Remedies ?? [];
            bool isNamed = refusal.Message.Contains("table.csv") && refusal.Message.Contains('"') && refusal.Message.Contains("--");
            bool isMisled = advice.Count > 0 && !advice.Any(remedy => IsRight(ReadOption.ApplyAll(options, remedy.Options)));
            return table.SaysAll || !isNamed || isMisled ? Fault(refusal.Message) : null;
        }
    }
}
