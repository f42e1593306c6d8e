namespace Sunlog.Analysis;

/// <summary>What may be filled in a short gap. A crop model's file marks a day with the sum of these numbers.</summary>
[Flags]
internal enum GapValues : byte
{
    None = 0,
    Radiation = 1,
    Tmax = 2,
    Tmin = 4,
    Rain = 8,
    Humidity = 16,
    Wind = 32,
}

/// <summary>Where a filled value comes from.</summary>
[Flags]
internal enum GapSources : byte
{
    None = 0,

    /// <summary>What other stations measured on that day.</summary>
    Neighbour = 1,

    /// <summary>The station's own days before and after.</summary>
    DaysAround = 2,

    /// <summary>Rain that nobody measured.</summary>
    Zero = 4,
}

/// <summary>Which of a day's values were filled, and from what.</summary>
internal readonly record struct FilledGaps(GapValues Values, GapSources Sources)
{
    public bool Any => Values != GapValues.None;

    public FilledGaps And(GapValues value, GapSources source) => new(Values | value, Sources | source);
}
