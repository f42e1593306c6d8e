namespace Sunlog.Analysis;

/// <summary>What is asked for beyond the daily total on the horizontal.</summary>
internal sealed record SolarOptions
{
    public bool Diffuse { get; init; }

    /// <summary>Degrees from the horizontal.</summary>
    public double? Tilt { get; init; }

    /// <summary>Degrees clockwise from north. Null faces the equator, whichever side of it a station is on.</summary>
    public double? Azimuth { get; init; }

    /// <summary>Null for the usual one.</summary>
    public double? Albedo { get; init; }

    public bool Hourly { get; init; }

    /// <summary>The one year for a weather file, in place of a typical one.</summary>
    public int? Year { get; init; }

    /// <summary>The station's standard time.</summary>
    public double? UtcOffsetHours { get; init; }
}
