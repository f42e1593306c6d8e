namespace Sunlog.Analysis;

/// <summary>The rows of a record whose radiation may calibrate an estimate.</summary>
internal static class MeasuredDays
{
    /// <summary>Sunshine a little over N is taken as N, and other unsound sunshine as missing. Radiation that seems computed is left out.</summary>
    public static Points Of(StationRecord record, AnalysisOptions options)
    {
        if (!record.HasRadiation)
        {
            return [];
        }

        Point[] rows = new SkyTable(record, options.Geometry, null).Points();
        HashSet<DateOnly> doubted = options.DropDoubtful ? [.. new Screening(record, options).Doubts.Select(doubt => doubt.Day.Date)] : [];
        int count = 0;
        for (int index = 0; index < rows.Length; index++)
        {
            Point row = rows[index];
            Observation given = record.Observations[index];
            bool isSound = !row.Sky.IsTwilight && Estimator.HasSoundRadiation(row, given, options.MinimumCoverage);
            if (isSound && IsFitted(row.Year, options) && !doubted.Contains(row.Date))
            {
                rows[count++] = WithSoundSunshine(row, given, options);
            }
        }

        Points sound = new ArraySegment<Point>(rows, 0, count);
        IReadOnlyList<DateSpan> computed = ComputedRadiation.Find(sound.Having(Predictors.Sunshine), record.Resolution == Resolution.Daily);
        return computed.Count == 0 ? sound : sound.FindAll(row => !computed.Any(dates => dates.Holds(row.Date)));
    }

    public static Point WithSoundSunshine(in Point row, Observation given, AnalysisOptions options)
    {
        bool isSound = Estimator.HasSoundSunshine(row, given, options.MinimumCoverage);
        return row with { Sunshine = isSound ? Math.Min(row.Sunshine, row.Sky.DayLength) : double.NaN };
    }

    /// <summary>The means of a daily record's complete months, as a publisher would print them.</summary>
    public static StationRecord MonthlyRecord(StationRecord record, AnalysisOptions options)
    {
        static double? Known(double? value) => value is double.NaN ? null : value;
        static Observation Row(Point month) => new(month.Date, month.Radiation, Known(month.Sunshine))
        {
            MaxTemperature = Known(month.Weather.MaxTemperature),
            MinTemperature = Known(month.Weather.MinTemperature),
            Rain = Known(month.Weather.Rain),
            Cloud = Known(month.Weather.Cloud),
        };

        Points months = WeatherDays.Months(Of(record, options), keepIncomplete: false);
        return new StationRecord(record.Name, record.Site, [.. months.Select(Row)])
        {
            Resolution = Resolution.Monthly,
            SunshineDerived = record.SunshineDerived,
        };
    }

    /// <summary>The points that have all these measurements.</summary>
    public static Points Having(this Points points, Predictors inputs) => points.FindAll(point => point.Measured.Has(inputs));

    /// <summary>The set of measurements that most of the points come with.</summary>
    public static Predictors Commonest(IEnumerable<Predictors> sets)
    {
        int[] counts = new int[PredictorSets.Count];
        foreach (Predictors set in sets)
        {
            counts[(int)set]++;
        }

        return (Predictors)Array.IndexOf(counts, counts.Max());
    }

    private static bool IsFitted(int year, AnalysisOptions options) => options.FitYears?.Contains(year) ?? options.ValidationYears?.Contains(year) != true;
}
