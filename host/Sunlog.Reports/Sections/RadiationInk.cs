namespace Sunlog.Reports;

/// <summary>How every figure tells measured radiation from estimated.</summary>
internal static class RadiationInk
{
    // A gap or two does not make a measured year an estimated one.
    private const double NegligibleShare = 0.02;

    public static Ink Measured { get; } = new("Measured", Ink.Blue, MarkerType.Circle);

    public static Ink Mixed { get; } = new("Partly estimated", Ink.Green, MarkerType.Triangle);

    public static Ink Estimated { get; } = new("Estimated", Ink.Vermilion, MarkerType.Square);

    public static Ink Of(double estimatedShare) => estimatedShare switch
    {
        < NegligibleShare => Measured,
        > 1 - NegligibleShare => Estimated,
        _ => Mixed,
    };

    /// <summary>By the rows of the station's whole record.</summary>
    public static Ink Of(StationEstimate station) => Of(station.Rows.EstimatedShare);
}
