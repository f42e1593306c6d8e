namespace Sunlog.Analysis;

/// <summary>A calendar month's long-term total, kWh/m².</summary>
internal readonly record struct ResourceMonth(int Month, double Horizontal, double Diffuse, double Tilted);

/// <summary>A year's total and its uncertainty. Each deviation is a standard one, as a share of the total; they are independent.</summary>
/// <param name="P50">The long-term mean, kWh/m².</param>
/// <param name="BetweenYears">Of one year about that mean.</param>
/// <param name="ShortRecord">Of the record's mean about that of the climate.</param>
/// <param name="Level">Of the long-term level of the model, times the share of the radiation that it gave.</param>
/// <param name="Pyranometer">Of the calibration of the station's own, where it has one.</param>
internal sealed record YearlyYield(double P50, double BetweenYears, double ShortRecord, double Level, double Pyranometer)
{
    // The normal distribution's 90th percentile.
    private const double Score = 1.2816;

    public double Deviation => double.Hypot(double.Hypot(BetweenYears, ShortRecord), double.Hypot(Level, Pyranometer));

    /// <summary>What a single year exceeds nine times in ten, kWh/m².</summary>
    public double P90 => P50 * (1 - (Score * Deviation));

    /// <summary>The part of P50 − P90 that one of the deviations gives, by its share of the variance; kWh/m².</summary>
    public double PartOf(double deviation) => Deviation > 0 ? (P50 - P90) * Math.Pow(deviation / Deviation, 2) : 0;
}

/// <summary>What an engineer sizes a system by: a station's long-term radiation on the horizontal and on the best fixed plane.</summary>
internal sealed record Resource
{
    /// <summary>With fewer whole years, their spread is taken to be <see cref="UsualSpread"/>.</summary>
    public const int FewestYears = 5;

    /// <summary>The median of 15 stations with eight years or more; see docs/reference/solar.md.</summary>
    public const double UsualSpread = 0.05;

    /// <summary>Assumed of a well-kept pyranometer, whose yearly totals are commonly quoted as within 4 % at 95 %.</summary>
    public const double PyranometerDeviation = 0.02;

    private const int TiltStep = 5;
    private const double MegajoulesPerKilowattHour = 3.6;

    public required string Station { get; init; }

    /// <summary>The plane towards the equator that gets most in a year, to a degree.</summary>
    public required Plane Best { get; init; }

    public required IReadOnlyList<ResourceMonth> Months { get; init; }

    /// <summary>The year's total at every fifth degree, kWh/m².</summary>
    public required IReadOnlyList<(double Tilt, double Total)> ByTilt { get; init; }

    public required YearlyYield Horizontal { get; init; }

    public required YearlyYield Tilted { get; init; }

    /// <summary>The years that have all their months.</summary>
    public required IReadOnlyList<int> Years { get; init; }

    /// <summary>The share of the radiation that is an estimate.</summary>
    public required double EstimatedShare { get; init; }

    public bool IsSpreadAssumed => Years.Count < FewestYears;

    /// <summary>Null unless every calendar month is complete in some year. The mean year is the sum of their means, and has 365 days.</summary>
    /// <param name="record">Days, or the source's own monthly means.</param>
    /// <param name="levelDeviation">The standard deviation of the long-term level of its estimates, as a share of that level.</param>
    public static Resource? Of(FilledRecord record, double levelDeviation)
    {
        double azimuth = Plane.TowardsEquator(record.Station.Site.Latitude);
        Plane[] planes = [.. Enumerable.Range(0, (90 / TiltStep) + 1).Select(step => new Plane(step * TiltStep, azimuth))];
        var table = new TiltTable(new SolarRecord(record), planes);
        MeanDay[] months = [.. record.CompleteMonths().Select(rows => MeanDay.Of(rows, table))];
        MeanDay[] normals = [.. months.GroupBy(month => month.Date.Month).OrderBy(same => same.Key).Select(same => MeanDay.Of([.. same]))];
        static double Total(IEnumerable<MeanDay> year, double tilt) => year.Sum(month => month.TotalOn(tilt));
        if (normals.Length < 12 || Total(normals, 0) <= 0)
        {
            return null;
        }

        bool isDated = record.Resolution != Resolution.Climatology;
        IGrouping<int, MeanDay>[] years = [.. months.GroupBy(month => month.Date.Year).Where(year => isDated && year.Count() == 12)];

        // Long-term means do not say of how many years they are. Ten is the least that is usual.
        double recordYears = isDated ? months.Length / 12.0 : 10;
        double estimated = normals.Sum(month => month.Total(month.Estimated)) / Total(normals, 0);
        double pyranometer = record.Rows.Any(row => row.Value.Source == ValueSource.Measured) ? PyranometerDeviation : 0;
        YearlyYield YieldAt(double tilt)
        {
            Spread totals = Spread.Of(Array.ConvertAll(years, year => Total(year, tilt)));
            double spread = years.Length < FewestYears ? UsualSpread : totals.Deviation / totals.Mean;
            return new YearlyYield(Total(normals, tilt), spread, spread / Math.Sqrt(recordYears), estimated * levelDeviation, pyranometer);
        }

        int best = Enumerable.Range(0, 91).MaxBy(tilt => Total(normals, tilt));
        return new Resource
        {
            Station = record.Station.Name,
            Best = new Plane(best, azimuth),
            Months = [.. normals.Select(month => month.AsTotals(best))],
            ByTilt = [.. planes.Select(plane => (plane.Tilt, Total(normals, plane.Tilt)))],
            Horizontal = YieldAt(0),
            Tilted = YieldAt(best),
            Years = [.. years.Select(year => year.Key)],
            EstimatedShare = estimated,
        };
    }

    /// <summary>The mean of some days of one calendar month; MJ/m² per day.</summary>
    /// <param name="Date">Of the first of them.</param>
    /// <param name="Estimated">The global radiation that is an estimate.</param>
    /// <param name="Diffuse">On the horizontal.</param>
    /// <param name="Tilted">On each plane. The first is the horizontal.</param>
    private sealed record MeanDay(DateOnly Date, double Estimated, double Diffuse, double[] Tilted)
    {
        public static MeanDay Of(IReadOnlyList<FilledRow> month, TiltTable table)
        {
            double[] tilted = new double[table.Planes.Length];
            Span<double> ofDay = stackalloc double[tilted.Length];
            double estimated = 0;
            double diffuse = 0;
            foreach (FilledRow row in month)
            {
                diffuse += table.Divide(row, ofDay);
                estimated += row.Value.Source == ValueSource.Estimated ? ofDay[0] : 0;
                Vectors.AddScaled(tilted, 1.0 / month.Count, ofDay);
            }

            return new MeanDay(month[0].Date, estimated / month.Count, diffuse / month.Count, tilted);
        }

        public static MeanDay Of(MeanDay[] days)
        {
            double[] tilted = new double[days[0].Tilted.Length];
            Array.ForEach(days, day => Vectors.AddScaled(tilted, 1.0 / days.Length, day.Tilted));
            return new MeanDay(days[0].Date, days.Average(day => day.Estimated), days.Average(day => day.Diffuse), tilted);
        }

        /// <summary>A daily amount over the whole month of a common year, kWh/m².</summary>
        public double Total(double daily) => daily * DateTime.DaysInMonth(1, Date.Month) / MegajoulesPerKilowattHour;

        /// <summary>The month's total at any tilt, by a parabola through the nearest three planes.</summary>
        public double TotalOn(double tilt)
        {
            int middle = Math.Clamp((int)Math.Round(tilt / TiltStep), 1, Tilted.Length - 2);
            double offset = (tilt / TiltStep) - middle;
            double slope = (Tilted[middle + 1] - Tilted[middle - 1]) / 2;
            double curvature = Tilted[middle + 1] - (2 * Tilted[middle]) + Tilted[middle - 1];
            return Total(Tilted[middle] + (offset * slope) + (offset * offset * curvature / 2));
        }

        public ResourceMonth AsTotals(double tilt) => new(Date.Month, TotalOn(0), Total(Diffuse), TotalOn(tilt));
    }
}
