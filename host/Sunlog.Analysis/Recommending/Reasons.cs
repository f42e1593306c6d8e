namespace Sunlog.Analysis;

/// <summary>Why an estimate is recommended, in the words that every front end prints.</summary>
internal static class Reasons
{
    private const string General = "“world”, Sunlog's model for any site";

    public static string For(Expectation expected, Recommendation recommendation)
    {
        IReadOnlyList<Neighbour> neighbours = recommendation.NeighboursOf(expected);
        bool usesWorld = expected.Evidence.HasFlag(Evidence.World);
        string?[] sentences =
        [
            $"The estimate takes {expected.RestsOn.InProse()}.",
            Calibration(expected.Evidence, recommendation, neighbours),
            expected.Evidence.HasFlag(Evidence.SameDay) ? SameDay(expected.Evidence, neighbours) : null,
            usesWorld && recommendation.Station.Site.AltitudeMetres is null ? "The altitude is not known; each 1000 m would add 2.7 %." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string Calibration(Evidence evidence, Recommendation recommendation, IReadOnlyList<Neighbour> neighbours)
    {
        string Own() => $"the station's own {Spelling.Count(recommendation.OwnDays, "day")} of measured radiation";
        return (evidence & ~Evidence.SameDay) switch
        {
            Evidence.Own => $"It is fitted to {Own()}, which does better on held-out data than a general model.",
            Evidence.World | Evidence.Own => $"It rests on {General}, corrected as far as {Own()} can support.",
            Evidence.World | Evidence.Neighbours => $"It rests on {General}, corrected by the fits of {Named(neighbours)}.",
            Evidence.World when recommendation.Name == World.Name => $"It rests on {General}.",
            Evidence.World => $"It rests on {General}, as no measured radiation here or nearby can calibrate it.",
            _ => $"It rests on {General}, corrected by the fits of {Named(neighbours)} and by {Own()}.",
        };
    }

    private static string SameDay(Evidence evidence, IReadOnlyList<Neighbour> neighbours) => evidence.HasFlag(Evidence.Neighbours)
        ? "Each day is then corrected by what they measured on that day."
        : $"Each day is then corrected by what was measured on that day at {Named(neighbours)}.";

    private static string Named(IReadOnlyList<Neighbour> neighbours) => neighbours switch
    {
        [] => "the neighbours",
        [var only] => $"the neighbour {only.Name}, {only.Kilometres.Fixed(0)} km away",
        [var nearest, ..] => $"{neighbours.Count} neighbours (the nearest is {nearest.Name}, {nearest.Kilometres.Fixed(0)} km away)",
    };
}
