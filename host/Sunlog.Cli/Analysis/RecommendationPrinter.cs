namespace Sunlog.Cli;

/// <summary>Says what the recommended estimates of a file rest on, and what error to expect of them.</summary>
internal static class RecommendationPrinter
{
    public static void Note(Terminal terminal, IReadOnlyList<FilledRecord> records)
    {
        foreach (FilledRecord record in records)
        {
            if (record.Expected is not { } expected)
            {
                continue;
            }

            if (records.Count == 1)
            {
                terminal.Note(expected.Reason);
                terminal.Note(expected.InWords);
            }
            else
            {
                terminal.Note($"{record.Station.Name}: {InBrief(expected)}");
            }
        }
    }

    private static string InBrief(Expectation expected)
    {
        string error = expected.DailyRmse is { } day ? $"{day.Fixed(1)} MJ/m² on a day" : $"{expected.MonthlyRmse.Fixed(1)} MJ/m² per day on a month";
        string level = (100 * expected.LongTermReach).Fixed(0);
        return $"from {expected.RestsOn.InProse()}, calibrated on {expected.Evidence.Words()}; expect {error} and ±{level} % on the long-term mean.";
    }
}
