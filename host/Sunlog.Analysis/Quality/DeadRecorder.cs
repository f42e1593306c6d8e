namespace Sunlog.Analysis;

/// <summary>Finds a sunshine recorder that stood still, on the days without radiation, where no pyranometer can contradict it.</summary>
internal static class DeadRecorder
{
    public const string Kind = "dead-recorder";

    // A northern winter can pass a month without sun. No brighter season does, and no sky repeats its sunshine for so long.
    private const int FewestDays = 30;
    private const double BrightSeasonMegajoules = 15;

    // Under a desert's or a midnight sun's clear sky, the recorder can give its most day after day.
    private const double ClearFraction = 0.75;

    /// <summary>The finding for a daily record, or null.</summary>
    public static Finding? Find(string station, Points days)
    {
        int KeyAt(int index) => IsTelling(days[index]) ? (int)Math.Round(100 * days[index].Sunshine) : -1;
        List<DateSpan> dates =
        [
            .. Means.Runs(days.Length, KeyAt)
                .Where(run => run.End.Value - run.Start.Value >= FewestDays && IsTelling(days[run.Start.Value]))
                .Select(run => new DateSpan(days[run.Start.Value].Date, days[run.End.Value - 1].Date)),
        ];
        if (dates.Count == 0)
        {
            return null;
        }

        string message = $"Sunshine has one value day after day in {DateSpan.InWords(dates)}, as from a dead recorder or a code for no value. "
            + "The estimates take it for true; --exclude leaves dates out.";
        return new Finding(Kind, station, message).During(dates);
    }

    private static bool IsTelling(in Point day) =>
        double.IsNaN(day.Radiation) && day.Sky.Extraterrestrial > BrightSeasonMegajoules && day.Fraction is >= 0 and < ClearFraction;
}
