namespace Sunlog.Analysis;

/// <summary>One row's reference evapotranspiration.</summary>
/// <param name="Millimetres">Per day.</param>
/// <param name="Humidity">What gave the vapour pressure.</param>
/// <param name="AssumesWind">The wind was taken to be the world's mean.</param>
internal readonly record struct Et0(double Millimetres, HumidityForm Humidity, bool AssumesWind)
{
    /// <summary>Null unless the row's radiation is an estimate with a band.</summary>
    public Et0Error? Error { get; init; }

    public bool AssumesHumidity => Humidity == HumidityForm.Assumed;

    public string Assumed => (AssumesHumidity, AssumesWind) switch
    {
        (true, true) => "humidity+wind",
        (true, false) => "humidity",
        (false, true) => "wind",
        _ => "",
    };

    /// <summary>Holds 90 % of the values that measured radiation, humidity and wind would give.</summary>
    public Interval? Band => Error?.Around(Millimetres);
}

/// <summary>How far a row's ET0 moves with what was estimated or assumed, mm per day. The three errors are taken as independent.</summary>
/// <param name="OfRadiation">The standard deviation that the radiation's band brings.</param>
/// <param name="PerRadiationShare">For radiation that is higher by all of itself.</param>
/// <param name="PerDegree">For a dew point 1 °C lower; 0 where the humidity is measured.</param>
/// <param name="PerMetrePerSecond">For wind that much stronger; 0 where it is measured.</param>
internal sealed record Et0Error(double OfRadiation, double PerRadiationShare, double PerDegree, double PerMetrePerSecond)
{
    // The root mean square errors of FAO-56's two assumptions at the world stations, which the benchmark et0 prints.
    public const double DailyDewPointError = 2.8;
    public const double LastingDewPointError = 1.7;
    public const double DailyWindError = 2.3;
    public const double LastingWindError = 1.75;

    /// <summary>The standard deviation of the row's ET0.</summary>
    public double Deviation => double.Hypot(OfRadiation, double.Hypot(PerDegree * DailyDewPointError, PerMetrePerSecond * DailyWindError));

    /// <param name="climate">With the estimated radiation.</param>
    /// <param name="et0">Of that climate.</param>
    /// <param name="band">The radiation's.</param>
    public static Et0Error Of(in GrassClimate climate, Et0 et0, Interval band)
    {
        double atHigh = PenmanMonteith.Millimetres(climate with { Radiation = band.High });
        double atLow = PenmanMonteith.Millimetres(climate with { Radiation = band.Low });
        double perMegajoule = band.High > band.Low ? (atHigh - atLow) / (band.High - band.Low) : 0;
        double drier = et0.AssumesHumidity
            ? PenmanMonteith.Millimetres(climate with { VapourPressure = Vapour.Saturation(climate.MinTemperature - 1) })
            : et0.Millimetres;
        double windier = et0.AssumesWind ? PenmanMonteith.Millimetres(climate with { Wind = climate.Wind + 1 }) : et0.Millimetres;
        double ofRadiation = Math.Abs(atHigh - atLow) / (2 * Expectation.DeviationsTo90Percent);
        return new Et0Error(ofRadiation, perMegajoule * climate.Radiation, drier - et0.Millimetres, windier - et0.Millimetres);
    }

    public Interval Around(double millimetres)
    {
        double reach = Expectation.DeviationsTo90Percent * Deviation;
        return new Interval(Math.Max(0, millimetres - reach), millimetres + reach);
    }
}

/// <summary>The error to expect of ET0 in the rows whose radiation a recommendation gave.</summary>
/// <param name="Mean">Their ET0, mm per day.</param>
/// <param name="RowRmse">Of one row, mm per day.</param>
/// <param name="LongTermReach">Half the width of the long-term mean's 90 % interval, as a share of that mean.</param>
/// <param name="HasAssumptions">Whether humidity or wind was assumed in any of them.</param>
internal sealed record Et0Expectation(double Mean, double RowRmse, double LongTermReach, bool HasAssumptions)
{
    public string InWords =>
        $"Where radiation is estimated, ET0 averages {Mean.Fixed(1)} mm a day. Expect an error of about {RowRmse.Fixed(1)} mm in a row, "
        + $"and ±{(100 * LongTermReach).Fixed(0)} % on the long-term mean (90 % interval)"
        + (HasAssumptions ? ", with what was assumed. A dry or windy site can lie above that." : ".");

    /// <summary>Null where there are no such rows.</summary>
    public static Et0Expectation? Of(FilledRecord record)
    {
        Et0[] rows = [.. record.Rows.Where(row => row.Et0?.Error is not null).Select(row => row.Et0!.Value)];
        double mean = rows.Sum(row => row.Millimetres) / rows.Length;
        if (record.Expected is not { } radiation || !(mean > 0))
        {
            return null;
        }

        double ofRadiation = rows.Average(row => row.Error!.PerRadiationShare) * radiation.LevelDeviation;
        double ofHumidity = rows.Average(row => row.Error!.PerDegree) * Et0Error.LastingDewPointError;
        double ofWind = rows.Average(row => row.Error!.PerMetrePerSecond) * Et0Error.LastingWindError;
        double lasting = double.Hypot(ofRadiation, double.Hypot(ofHumidity, ofWind));
        double rmse = Math.Sqrt(rows.Average(row => row.Error!.Deviation * row.Error.Deviation));
        bool hasAssumptions = rows.Any(row => row.AssumesHumidity || row.AssumesWind);
        return new Et0Expectation(mean, rmse, Expectation.DeviationsTo90Percent * lasting / mean, hasAssumptions);
    }
}
