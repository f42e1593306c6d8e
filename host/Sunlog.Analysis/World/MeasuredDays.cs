namespace Sunlog.Analysis;

/// <summary>The rows of a record whose radiation may calibrate an estimate.</summary>
internal static class MeasuredDays
{
    public static Points Of(StationRecord record, AnalysisOptions options) => record.HasRadiation ? Of(SoundRows.Of(record, options), options) : [];

    /// <summary>Sunshine a little over N is taken as N. Radiation that seems computed is left out.</summary>
    public static Points Of(SoundRows rows, AnalysisOptions options)
    {
        IReadOnlyList<FlaggedDay> doubts = options.DropDoubtful ? new Screening(rows.Record, options).Doubts : [];
        HashSet<DateOnly> doubted = [.. doubts.Select(doubt => doubt.Day.Date)];
        bool Calibrates(Point row) => !double.IsNaN(row.Radiation) && !row.Sky.IsTwilight && options.Fits(row.Year) && !doubted.Contains(row.Date);

        Points sound = rows.Points.FindAll(Calibrates);
        sound = sound.Any(row => row.Fraction > 1) ? sound.ConvertAll(row => row.WithinDayLength()) : sound;
        IReadOnlyList<DateSpan> computed = ComputedRadiation.Find(sound.Having(Predictors.Sunshine), rows.Record.Resolution == Resolution.Daily);
        return computed.Count == 0 ? sound : sound.FindAll(row => !computed.Any(dates => dates.Holds(row.Date)));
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
}
