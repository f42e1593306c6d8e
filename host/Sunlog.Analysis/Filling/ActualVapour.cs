namespace Sunlog.Analysis;

/// <summary>The ways in which a row may give its humidity, the best first (FAO-56, chapter 3).</summary>
internal enum HumidityForm
{
    VapourPressure,
    DewPoint,

    /// <summary>The highest and the lowest relative humidity.</summary>
    Extremes,

    /// <summary>The mean relative humidity.</summary>
    Mean,

    /// <summary>None: the dew point is taken to be the lowest temperature.</summary>
    Assumed,
}

/// <summary>A row's vapour pressure, and what it was worked out from.</summary>
internal readonly record struct ActualVapour(double Kilopascals, HumidityForm Form)
{
    /// <summary>°C (FAO-56's equation 11, turned round); null for air without any vapour.</summary>
    public double? DewPoint
    {
        get
        {
            double exponent = Math.Log(Kilopascals / Vapour.Saturation(0));
            return Kilopascals > 0 ? 237.3 * exponent / (17.27 - exponent) : null;
        }
    }

    /// <summary>From the best humidity that the row has (equations 14, 17 and 19). A relative humidity needs both temperatures.</summary>
    public static ActualVapour? Of(Observation row)
    {
        if (row.VapourPressure is { } measured)
        {
            return new(measured, HumidityForm.VapourPressure);
        }

        if (row.DewPoint is { } dewPoint)
        {
            return new(Vapour.Saturation(dewPoint), HumidityForm.DewPoint);
        }

        if (row is not { MaxTemperature: { } highest, MinTemperature: { } lowest })
        {
            return null;
        }

        if (row is { MaxHumidity: { } dampest, MinHumidity: { } driest })
        {
            double atDawn = Share(dampest) * Vapour.Saturation(lowest);
            double inAfternoon = Share(driest) * Vapour.Saturation(highest);
            return new((atDawn + inAfternoon) / 2, HumidityForm.Extremes);
        }

        return row.Humidity is { } mean ? new(Share(mean) * PenmanMonteith.MeanSaturation(highest, lowest), HumidityForm.Mean) : null;
    }

    /// <summary>For a row without humidity (equation 48).</summary>
    public static ActualVapour Assume(double minTemperature) => new(Vapour.Saturation(minTemperature), HumidityForm.Assumed);

    /// <summary>Whether a row has humidity in any form that <see cref="Of"/> can use.</summary>
    public static bool IsGiven(Observation row) =>
        (row.VapourPressure ?? row.DewPoint ?? row.Humidity ?? (row.MaxHumidity + row.MinHumidity)) is not null;

    // A wet sensor reads a little over 100 %.
    private static double Share(double percent) => Math.Min(percent, 100) / 100;
}
