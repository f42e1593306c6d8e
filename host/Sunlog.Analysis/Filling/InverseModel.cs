namespace Sunlog.Analysis;

/// <summary>Sunshine from radiation: the n at which a model gives the H that was measured.</summary>
internal static class InverseModel
{
    // To within a second of sunshine.
    private const int Halvings = 17;

    /// <summary>The sunshine of each row that has sound radiation and no sunshine of its own.</summary>
    public static Dictionary<DateOnly, double> Sunshine(SunshineModel model, StationRecord record, double minimumCoverage)
    {
        Relation? line = model.UsesWeather ? OnSunshineAlone(model) : null;
        Point[] rows = new SkyTable(record, model.Geometry, model.Climate).Points();
        Dictionary<DateOnly, double> hours = [];
        foreach ((Point row, Observation given) in rows.Zip(record.Observations))
        {
            if (double.IsNaN(row.Sunshine) && SoundRows.HasSoundRadiation(row, given, minimumCoverage))
            {
                hours[row.Date] = Solve(line ?? model.PartFor(row with { Sunshine = 0 }).Relation, row);
            }
        }

        return hours;
    }

    private static Relation OnSunshineAlone(SunshineModel model)
    {
        if (model.Line is (double a, double b))
        {
            return Catalogue.Linear.With(default, Form.Lettered([a, b]));
        }

        return model.Parts[^1].Relation is WeatherRelation weather && weather.For(Predictors.Sunshine) is not null
            ? weather.LimitedTo(Predictors.Sunshine)
            : throw new InputException($"The {model.Name} model was made without sunshine, so it cannot give any. "
                + "Use one that was calibrated on sunshine, or fao56.");
    }

    private static double Solve(Relation relation, Point day)
    {
        Sky sky = day.Sky with { Weather = WeatherTable.None };
        Point With(double fraction) => day with { Sunshine = fraction * sky.DayLength, Neighbours = fraction, Sky = sky };
        bool IsTooBright(double fraction) => relation.Predict(With(fraction)) >= day.Radiation;

        if (IsTooBright(0))
        {
            return 0;
        }

        double low = 0, high = 1;
        for (int step = 0; step < Halvings; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = IsTooBright(middle) ? (low, middle) : (middle, high);
        }

        return low * day.Sky.DayLength;
    }
}
