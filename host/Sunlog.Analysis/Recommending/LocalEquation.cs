namespace Sunlog.Analysis;

/// <summary>How far an equation's estimates at one station can be trusted. Errors are root mean squares in K, weighted by H0².</summary>
/// <param name="Day">Of one point.</param>
/// <param name="Month">Of a month's mean.</param>
/// <param name="Level">The standard deviation of a long-term mean, as a share of that.</param>
/// <param name="WeatherShare">The share of one point's variance that is the day's own, and which neighbours may therefore explain.</param>
/// <param name="Bands">The 90 % bands.</param>
internal sealed record Accuracy(double Day, double Month, double Level, double WeatherShare, IReadOnlyList<Band> Bands);

/// <summary>The equation that serves one set of measurements at one station.</summary>
internal sealed record LocalEquation(WeatherEquation Equation, Evidence Evidence, Accuracy Accuracy)
{
    /// <summary>Instruments age and skies change, so that no calibration holds a level closer than this in other years.</summary>
    public const double LeastLevelDeviation = 0.02;

    // Levels go by country, and a dozen countries show their spread only roughly: Student's prediction interval is this much wider than the normal one.
    private const double FewCountries = 1.14;

    /// <summary>An equation of <c>world</c> with a station's correction. Its bands narrow as the correction settles.</summary>
    public static LocalEquation Of(WorldEquation world, SiteCorrection correction)
    {
        bool isCorrected = correction.Evidence != Evidence.World;
        double ageing = isCorrected ? LeastLevelDeviation : 0;
        double unsettled = world.VarianceFrom(correction.Covariance) + Math.Pow(ageing * world.Clearness, 2);
        double unknown = world.VarianceFrom(world.Covariance);
        double Error(double noise) => Math.Sqrt((correction.NoiseRatio * noise * noise) + unsettled);
        double Narrowing(double noise) => Error(noise) / Math.Sqrt((noise * noise) + unknown);

        var accuracy = new Accuracy(
            Error(world.Noise),
            Error(world.MonthlyNoise),
            FewCountries * double.Hypot(world.LevelDeviationFrom(correction.Covariance), ageing),
            1 - (unsettled / Math.Pow(Error(world.Noise), 2)),
            [.. world.Bands.Select(band => band.Times(Narrowing(band.Step == TimeStep.Daily ? world.Noise : world.MonthlyNoise)))]);
        return new LocalEquation(world.CorrectedBy(correction.Values, correction.Evidence), correction.Evidence, accuracy);
    }
}
