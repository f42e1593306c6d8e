namespace Sunlog.Analysis;

/// <summary>Whose measurements of radiation an estimate rests on.</summary>
[Flags]
internal enum Evidence
{
    None = 0,

    /// <summary>The stations that <c>world</c> was fitted on.</summary>
    World = 1,

    /// <summary>The neighbours' fits.</summary>
    Neighbours = 2,

    /// <summary>The station's own pyranometer.</summary>
    Own = 4,

    /// <summary>What the neighbours measured on the same day.</summary>
    SameDay = 8,
}

/// <summary>A day's H, MJ/m², with what it rests on.</summary>
/// <param name="Radiation">H.</param>
/// <param name="Evidence">What it rests on.</param>
/// <param name="BandWidth">The share of its equation's band that is left.</param>
internal readonly record struct LocalEstimate(double Radiation, Evidence Evidence, double BandWidth = 1);

/// <summary>What is known at one station beyond a model's equations.</summary>
internal interface ILocalEvidence
{
    /// <summary>Takes the H that the day's equation gave.</summary>
    LocalEstimate Refine(in Point day, double radiation);
}

internal static class EvidenceWords
{
    private static readonly string[] Spelled = [.. Enumerable.Range(0, 16).Select(set => string.Join('+', Each((Evidence)set)))];

    /// <summary>As files spell it: <c>world+neighbours+same-day</c>.</summary>
    public static string Words(this Evidence evidence) => Spelled[(int)evidence];

    private static IEnumerable<string> Each(Evidence set) =>
        Enum.GetValues<Evidence>().Where(single => single != Evidence.None && set.HasFlag(single)).Select(single => single.Word());
}
