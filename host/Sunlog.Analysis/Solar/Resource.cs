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

    /// <summary>The median of 15 stations with eight years or more; see docs/solar.md.</summary>
    public const double UsualSpread = 0.05;

    /// <summary>Assumed of a well-kept pyranometer, whose yearly totals are commonly quoted as within 4 % at 95 %.</summary>
    public const double PyranometerDeviation = 0.02;

    private const int TiltStep = 5;
    private const int FewestDaysOfMonth = 15;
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

    /// <summary>Null unless every calendar month in which the sun gets up has radiation.</summary>
    /// <param name="record">Days, or the source's own monthly means.</param>
    /// <param name="levelDeviation">The standard deviation of the long-term level of its estimates, as a share of that level.</param>
    public static Resource? Of(FilledRecord record, double levelDeviation)
    {
        double latitude = record.Station.Site.Latitude;
        Plane[] planes = [.. Enumerable.Range(0, (90 / TiltStep) + 1).Select(step => new Plane(step * TiltStep, Plane.TowardsEquator(latitude)))];
        Dictionary<DateOnly, MonthSums> sums = Sum(record, planes);
        MonthSums[] normals = [.. Enumerable.Range(0, 12).Select(_ => new MonthSums(planes.Length))];
        foreach ((DateOnly month, MonthSums sum) in sums)
        {
            normals[month.Month - 1].Add(sum.Days, sum.Diffuse, sum.Tilted, 1);
        }

        bool Serves(MonthSums? sum, int month) => sum?.Days >= FewestDaysOfMonth || !Sky.IsLit(latitude, month);
        IEnumerable<int> calendar = Enumerable.Range(1, 12);
        if (!calendar.All(month => Serves(normals[month - 1], month)) || normals.Sum(month => month.Tilted[0]) <= 0)
        {
            return null;
        }

        double Normal(double tilt) => calendar.Sum(month => normals[month - 1].On(tilt, month));
        double OfYear(int year, double tilt) =>
            calendar.Sum(month => (sums.GetValueOrDefault(new DateOnly(year, month, 1)) ?? normals[month - 1]).On(tilt, month));

        int[] years =
        [
            .. sums.Keys.Select(month => month.Year).Distinct().Order()
                .Where(year => calendar.All(month => Serves(sums.GetValueOrDefault(new DateOnly(year, month, 1)), month)))
                .Where(_ => record.Resolution != Resolution.Climatology),
        ];

        // Long-term means do not say of how many years they are. Ten is the least that is usual.
        double recordYears = record.Resolution == Resolution.Climatology ? 10 : Math.Max(1, normals.Sum(month => month.Days) / 365.25);
        double estimated = ShareEstimated(record);
        double pyranometer = estimated < 1 ? PyranometerDeviation : 0;
        YearlyYield YieldAt(double tilt)
        {
            Spread totals = Spread.Of(Array.ConvertAll(years, year => OfYear(year, tilt)));
            double spread = years.Length < FewestYears ? UsualSpread : totals.Deviation / totals.Mean;
            return new YearlyYield(Normal(tilt), spread, spread / Math.Sqrt(recordYears), estimated * levelDeviation, pyranometer);
        }

        int best = Enumerable.Range(0, 91).MaxBy(tilt => Normal(tilt));
        return new Resource
        {
            Station = record.Station.Name,
            Best = new Plane(best, planes[0].Azimuth),
            Months = [.. normals.Select((sum, index) => sum.AsMonth(index + 1, best))],
            ByTilt = [.. planes.Select(plane => (plane.Tilt, Normal(plane.Tilt)))],
            Horizontal = YieldAt(0),
            Tilted = YieldAt(best),
            Years = years,
            EstimatedShare = estimated,
        };
    }

    private static double ShareEstimated(FilledRecord record)
    {
        double all = record.Rows.Sum(row => row.Value.Radiation ?? 0);
        return record.Rows.Where(row => row.Value.Source == ValueSource.Estimated).Sum(row => row.Value.Radiation ?? 0) / all;
    }

    private static Dictionary<DateOnly, MonthSums> Sum(FilledRecord record, Plane[] planes)
    {
        var solar = new SolarRecord(record);
        Dictionary<DateOnly, MonthSums> sums = [];
        double[] tilted = new double[planes.Length];
        foreach (FilledRow row in record.Rows.Where(row => row.Value.Radiation is not null))
        {
            DateOnly month = row.Date.FirstOfMonth();
            int days = record.Resolution == Resolution.Daily ? 1 : DateTime.DaysInMonth(month.Year, month.Month);
            MonthSums sum = sums.GetValueOrDefault(month) ?? (sums[month] = new MonthSums(planes.Length));
            sum.Add(1, solar.PartsOf(row, planes, tilted).Diffuse, tilted, days);
        }

        return sums;
    }

    /// <summary>Sums over some days of one calendar month, MJ/m². The first plane is the horizontal.</summary>
    private sealed class MonthSums(int planes)
    {
        public int Days { get; private set; }

        public double Diffuse { get; private set; }

        public double[] Tilted { get; } = new double[planes];

        public void Add(int days, double diffuse, double[] tilted, int times)
        {
            Days += times * days;
            Diffuse += times * diffuse;
            Vectors.AddScaled(Tilted, times, tilted);
        }

        /// <summary>The whole month at any tilt, by a parabola through the nearest three planes; kWh/m².</summary>
        public double On(double tilt, int month)
        {
            int middle = Math.Clamp((int)Math.Round(tilt / TiltStep), 1, Tilted.Length - 2);
            double offset = (tilt / TiltStep) - middle;
            double slope = (Tilted[middle + 1] - Tilted[middle - 1]) / 2;
            double curvature = Tilted[middle + 1] - (2 * Tilted[middle]) + Tilted[middle - 1];
            return Whole(Tilted[middle] + (offset * slope) + (offset * offset * curvature / 2), month);
        }

        public ResourceMonth AsMonth(int month, double tilt) => new(month, On(0, month), Whole(Diffuse, month), On(tilt, month));

        private double Whole(double sum, int month)
        {
            double daysInMonth = month == 2 ? 28.25 : DateTime.DaysInMonth(1, month);
            return Days == 0 ? 0 : sum / Days * daysInMonth / MegajoulesPerKilowattHour;
        }
    }
}
