namespace Sunlog.Analysis;

/// <summary>Applies a model to one record.</summary>
internal sealed class Estimator
{
    private const double FarDegrees = 3;

    private readonly SunshineModel _model;
    private readonly StationRecord _record;
    private readonly List<Finding> _findings = [];
    private readonly Points _rows;
    private readonly bool _keepsMeasured;

    public Estimator(SunshineModel model, SoundRows rows, bool keepMeasured, bool measuredWillDo = false)
    {
        (_model, _record, _rows, _keepsMeasured) = (model, rows.Record, rows.Points, keepMeasured);
        if (model.NeedsGivenClearSky && !rows.HasOwnClearSky)
        {
            throw new InputException(
                $"The model was fitted on the record's own clear-sky column, and {_record.Name} has none. "
                + "Add one, or calibrate with --climate.");
        }

        if (!_rows.Any(row => CanEstimate(row) || (measuredWillDo && IsKept(row))))
        {
            throw NothingToEstimateFrom();
        }

        if (keepMeasured && rows.BadRadiation > 0)
        {
            Warn("unusable-radiation", $"Radiation that breaks the quality rules is treated as a gap, in {Spelling.Count(rows.BadRadiation, "row")}.");
        }

        if (rows.BadSunshine > 0 && model.Parts[^1].Relation.Model.CanUse(Predictors.Sunshine))
        {
            string outcome = model.UsesWeather ? "is not used" : "gives no estimate";
            Warn("unusable-sunshine", $"Sunshine that breaks the quality rules {outcome}, in {Spelling.Count(rows.BadSunshine, "row")}.");
        }

        if (_rows.Any(row => row.Sky.IsDark))
        {
            Warn("dark-days", "In polar night the radiation is given as 0.");
        }
    }

    public Estimates Run(bool monthly)
    {
        bool averaging = monthly && _record.Resolution == Resolution.Daily;
        TimeStep step = averaging ? TimeStep.Monthly : _record.Resolution.Step();

        // The mean of a daily model's daily estimates is sound; only a model applied to points of another kind is not.
        if (_model.Step is { } own && own != step && !(averaging && own == TimeStep.Daily))
        {
            Warn("other-step", $"The model was fitted at the {own.Word()} step and is used here at the {step.Word()} step. "
                + "Coefficients do not carry over between steps, so expect a larger error; calibrate at the step that you need.");
        }

        if (_model.Sites is [(string name, Site site)] && Math.Abs(site.Latitude - _record.Site.Latitude) > FarDegrees)
        {
            Warn("other-site", $"The model is from {name} at latitude {site.Latitude.Fixed(2)}, far from {_record.Site.Latitude.Fixed(2)}. "
                + "Neither it nor its band need hold here.");
        }

        if (_model.Months is { } fitted
            && _rows.Where(row => !IsKept(row) && CanEstimate(row) && !row.Sky.IsTwilight)
                .Select(row => row.Date.Month)
                .Except(fitted).ToList() is [_, ..] unseen)
        {
            Warn("other-months", $"The model was fitted without {Spelling.Months(unseen)}. "
                + "The relation changes with the season, so neither it nor its band need hold there.");
        }

        Estimate[] values = averaging
            ? [.. Means.Months(_rows).Select(month => OfMonth([.. _rows.AsSpan(month)]))]
            : _rows.ConvertAll(row => OfRow(row, step));
        return new Estimates(values, _findings.Messages()) { Findings = _findings };
    }

    private static double? Known(double value) => double.IsNaN(value) ? null : value;

    private static Point? MeanOf(Point[] days) => days.Length > 0 && Means.IsComplete(days) ? Means.OfMonth(days) : null;

    private void Warn(string kind, string message) => _findings.Add(new Finding(kind, _record.Name, message));

    private InputException NothingToEstimateFrom()
    {
        Relation relation = _model.Parts[^1].Relation;
        if (!relation.Model.UsesWeather)
        {
            return new($"{_record.Name} has no usable sunshine to estimate from: every value is missing, negative or longer than the day.");
        }

        string needed = relation is WeatherRelation { ServesAll: false } weather
            ? $"It was fitted on {weather.Known.InProse()}"
            : $"It needs {relation.Model.Requirement}";
        Predictors measured = _rows.Aggregate(Predictors.None, (all, row) => all | row.Measured);
        string found = measured == Predictors.None ? "no usable value to estimate from" : $"only {measured.InProse()}";
        return new($"{_record.Name} has no day that the model can estimate. {needed}, and the record has {found}. Temperature means both extremes.");
    }

    private bool IsKept(Point row) => _keepsMeasured && !double.IsNaN(row.Radiation);

    private Predictors RestsOn(Point point) => _model.PartFor(point).Relation.RestsOn(point);

    private bool CanEstimate(Point point) => point.Sky.IsDark || _model.PartFor(point).Relation.CanEstimate(point);

    private Estimate OfRow(Point row, TimeStep step)
    {
        if (IsKept(row))
        {
            return new Estimate(row.Date, Known(row.Sunshine), row.Radiation, null, ValueSource.Measured);
        }

        return CanEstimate(row) ? Estimated(row, step) : new Estimate(row.Date, Known(row.Sunshine), null, null, ValueSource.Missing);
    }

    private Estimate OfMonth(Point[] days)
    {
        Point? sunny = MeanOf(Array.FindAll(days, day => !double.IsNaN(day.Sunshine)));
        if (MeanOf(Array.FindAll(days, IsKept)) is { } measured)
        {
            return new Estimate(measured.Date, sunny?.Sunshine, measured.Radiation, null, ValueSource.Measured);
        }

        Point[] usable = Array.FindAll(days, CanEstimate);
        Point? mean = MeanOf(usable);
        if (mean is not null && _model.Step == TimeStep.Daily)
        {
            return MeanOfEstimates(usable, mean.Value) with { Sunshine = sunny?.Sunshine };
        }

        // A few days without sunshine must not cost the month its sunshine.
        mean = sunny is not null && CanEstimate(sunny.Value) ? sunny : mean;
        return mean is not null && CanEstimate(mean.Value)
            ? Estimated(mean.Value, TimeStep.Monthly)
            : new Estimate(days[0].Date.FirstOfMonth(), sunny?.Sunshine, null, null, ValueSource.Missing);
    }

    /// <summary>Where the days rest on different measurements, each kind has its share in the band.</summary>
    private Estimate MeanOfEstimates(Point[] days, Point month)
    {
        double radiation = Math.Min(days.Average(day => Predict(day).Radiation), month.Sky.Extraterrestrial);
        IEnumerable<Point> lit = month.Sky.IsDark ? days : days.Where(day => !day.Sky.IsDark);
        IGrouping<Predictors, Point>[] kinds = [.. lit.GroupBy(RestsOn).OrderByDescending(kind => kind.Count())];
        double count = kinds.Sum(kind => kind.Count());
        double low = 0, high = 0;
        foreach (IGrouping<Predictors, Point> kind in kinds)
        {
            Interval own = _model.PartFor(kind.First()).BandFor(TimeStep.Monthly, kind.Key)?.Around(radiation, month) ?? Interval.Unknown;
            low += kind.Count() / count * own.Low;
            high += kind.Count() / count * own.High;
        }

        Interval? band = double.IsNaN(low) ? null : new Interval(low, high);
        return new Estimate(month.Date, null, radiation, band, ValueSource.Estimated)
        {
            RestsOn = month.Sky.IsDark ? Predictors.None : kinds[0].Key,
            Evidence = Predict(kinds[0].First()).Evidence,
        };
    }

    private LocalEstimate Predict(Point point)
    {
        point = point.WithinDayLength();
        double radiation = _model.PartFor(point).Relation.Predict(point);
        return _model.Local is { } local && !point.Sky.IsDark ? local.Refine(point, radiation) : new LocalEstimate(radiation, Evidence.None);
    }

    private Estimate Estimated(Point point, TimeStep step)
    {
        LocalEstimate estimate = Predict(point);
        Predictors restsOn = RestsOn(point);
        Interval? band = _model.PartFor(point).BandFor(step, restsOn)?.Around(estimate.Radiation, point, estimate.BandWidth);
        return new Estimate(point.Date, Known(point.Sunshine), estimate.Radiation, band, ValueSource.Estimated)
        {
            RestsOn = point.Sky.IsDark ? Predictors.None : restsOn,
            Evidence = estimate.Evidence,
        };
    }
}
