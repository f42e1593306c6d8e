using MathNet.Numerics.Statistics;

namespace Sunlog.Analysis;

/// <summary>
/// a and b where no sunshine was measured: the dullest days show a, and the clearest a + b.
/// PCSE takes the 5th and the 98th percentile of K. Both lie below a fitted line's ends, so Sunlog adds the mean shortfall at five stations.
/// </summary>
/// <param name="Station">The record.</param>
/// <param name="Days">Those with sound radiation.</param>
/// <param name="Dull">The 5th percentile of K.</param>
/// <param name="Clear">The 98th.</param>
/// <param name="Findings">What a user should know.</param>
internal sealed record ApproximateLine(StationRecord Station, int Days, double Dull, double Clear, IReadOnlyList<Finding> Findings)
{
    /// <summary>Root mean square, against the fitted line at ten stations that played no part in the method.</summary>
    public const double ErrorOfA = 0.03, ErrorOfB = 0.06;

    private const int FewestDays = 200;
    private const int FewestMonths = 10;
    private const double DullShortfall = 0.087;
    private const double ClearShortfall = 0.025;

    public double A => Dull + DullShortfall;

    public double B => Clear + ClearShortfall - A;

    /// <exception cref="InputException">The record has too few days of radiation.</exception>
    public static ApproximateLine Of(StationRecord station, AnalysisOptions options)
    {
        Point[] rows = new SkyTable(station, options.Geometry, null).Points();
        bool IsSound(Point row, int index) => SoundRows.HasSoundRadiation(row, station.Observations[index], options.MinimumCoverage);
        Point[] days = [.. rows.Where((row, index) => !row.Sky.IsTwilight && IsSound(row, index))];
        if (station.Resolution != Resolution.Daily || days.Length < FewestDays)
        {
            string has = station.Resolution == Resolution.Daily ? $"{days.Length}" : "only means";
            throw new InputException($"{station.Name}: a and b from radiation alone need {FewestDays} single days of it, and the record has {has}.");
        }

        double[] clearness = Array.ConvertAll(days, day => day.Clearness);
        double Percentile(double share) => clearness.QuantileCustom(share, QuantileDefinition.R7);
        return new ApproximateLine(station, days.Length, Percentile(0.05), Percentile(0.98), [.. Doubts(station, days)]);
    }

    /// <summary>It has no band, since there is no sunshine to try it on.</summary>
    public SunshineModel ToModel(Geometry geometry, IReadOnlyList<ModelInput> inputs) =>
        new(Catalogue.Linear.Name, [new ModelPart(Group.All, Catalogue.Linear.With(default, Form.Lettered([A, B])), [])])
        {
            Step = TimeStep.Daily,
            Geometry = geometry,
            Sites = [(Station.Name, Station.Site)],
            Inputs = inputs,
            Line = (A, B),
        };

    private static IEnumerable<Finding> Doubts(StationRecord station, Point[] days)
    {
        yield return new("approximate", station.Name, "These coefficients are not calibrated. At ten stations that have sunshine too, "
            + "estimates with them had a median RMSE "
            + "10 % above a fitted line's, and FAO-56's 0.25 and 0.50 did better at seven. Where skies are seldom overcast, a comes out too high.");

        int[] months = [.. days.Select(day => day.Date.Month).Distinct()];
        if (months.Length < FewestMonths)
        {
            yield return new("unseen-months", station.Name, $"There is no radiation for {Spelling.Months([.. Enumerable.Range(1, 12).Except(months)])}.");
        }

        if (days.Count(day => !double.IsNaN(day.Sunshine)) >= FewestDays)
        {
            yield return new("has-sunshine", station.Name, "The record has sunshine. A fit to it, without --radiation-only, is better.");
        }
    }
}
