namespace Sunlog.Analysis;

/// <summary>Applies a model to one record.</summary>
internal sealed class Estimator
{
    // N leaves out refraction, so a cloudless day's sunshine can pass it by a little.
    public const double SunshineSlackHours = 0.5;

    private const double FarDegrees = 3;

    private readonly SunshineModel _model;
    private readonly StationRecord _record;
    private readonly List<Finding> _findings = [];

    /// <summary>The rows, with NaN for each value that cannot be used.</summary>
    private readonly Point[] _rows;

    public Estimator(
        SunshineModel model, StationRecord record, bool keepMeasured, double minimumCoverage = AnalysisOptions.DefaultCoverage, bool measuredWillDo = false)
    {
        record = model.UsesWeather ? record.WithAllDays() : record;
        (_model, _record) = (model, record);
        var skies = new SkyTable(record, model.Geometry, model.Climate);
        if (model.NeedsGivenClearSky && skies.Climate is not null)
        {
            throw new InputException(
                $"The model was fitted on the record's own clear-sky column, and {record.Name} has none. "
                + "Add one, or calibrate with --climate.");
        }

        _rows = skies.Points();
        RecorderFaults = RecorderFaultsIn(record, _rows);
        int badRadiation = 0, badSunshine = 0;
        for (int index = 0; index < _rows.Length; index++)
        {
            Point row = _rows[index];
            Observation given = record.Observations[index];
            bool measured = keepMeasured && HasSoundRadiation(row, given, minimumCoverage);
            bool sunny = HasSoundSunshine(row, given, minimumCoverage);
            badRadiation += keepMeasured && !measured && !double.IsNaN(row.Radiation) && !row.Sky.IsDark ? 1 : 0;
            badSunshine += !sunny && !double.IsNaN(row.Sunshine) ? 1 : 0;
            _rows[index] = row with { Radiation = measured ? row.Radiation : double.NaN, Sunshine = sunny ? row.Sunshine : row.Sky.IsDark ? 0 : double.NaN };
        }

        if (!_rows.Any(row => CanEstimate(row) || (measuredWillDo && !double.IsNaN(row.Radiation))))
        {
            throw NothingToEstimateFrom();
        }

        if (badRadiation > 0)
        {
            Warn("unusable-radiation", $"Radiation that breaks the quality rules is treated as a gap, in {Spelling.Count(badRadiation, "row")}.");
        }

        if (badSunshine > 0 && model.Parts[^1].Relation.Model.CanUse(Predictors.Sunshine))
        {
            string outcome = model.UsesWeather ? "is not used" : "gives no estimate";
            Warn("unusable-sunshine", $"Sunshine that breaks the quality rules {outcome}, in {Spelling.Count(badSunshine, "row")}.");
        }

        if (_rows.Any(row => row.Sky.IsDark))
        {
            Warn("dark-days", "In polar night the radiation is given as 0.");
        }
    }

    /// <summary>Signs that the sunshine itself is wrong.</summary>
    public Finding[] RecorderFaults { get; }

    public static Finding[] RecorderFaultsIn(StationRecord record, Points rows) => record.Resolution == Resolution.Daily
        ? [.. new[] { LowSunshine.Find(record.Name, rows), DeadRecorder.Find(record.Name, rows) }.OfType<Finding>()]
        : [];

    public static bool HasSoundRadiation(in Point row, Observation given, double minimumCoverage)
    {
        double? coverage = given.Sensors is { } each ? each.Radiation : given.Coverage;
        return !(coverage < minimumCoverage) && row.Radiation > 0 && row.Radiation < row.Sky.Extraterrestrial && !MisleadingData.IsDead(row);
    }

    public static bool HasSoundSunshine(in Point row, Observation given, double minimumCoverage)
    {
        double? coverage = given.Sensors is { } each ? each.Sunshine : given.Coverage;
        return !(coverage < minimumCoverage) && row.Sunshine >= 0 && row.Sunshine <= row.Sky.DayLength + SunshineSlackHours;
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
            && _rows.Where(row => double.IsNaN(row.Radiation) && CanEstimate(row) && !row.Sky.IsTwilight)
                .Select(row => row.Date.Month)
                .Except(fitted).ToList() is [_, ..] unseen)
        {
            Warn("other-months", $"The model was fitted without {Spelling.Months(unseen)}. "
                + "The relation changes with the season, so neither it nor its band need hold there.");
        }

        Estimate[] values = averaging ? [.. Means.Months(_rows).Select(month => OfMonth(_rows[month]))] : Array.ConvertAll(_rows, row => OfRow(row, step));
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

    private Predictors RestsOn(Point point) => _model.PartFor(point).Relation.RestsOn(point);

    private bool CanEstimate(Point point) => point.Sky.IsDark || _model.PartFor(point).Relation.CanEstimate(point);

    private Estimate OfRow(Point row, TimeStep step)
    {
        if (!double.IsNaN(row.Radiation))
        {
            return new Estimate(row.Date, Known(row.Sunshine), row.Radiation, null, ValueSource.Measured);
        }

        return CanEstimate(row) ? Estimated(row, step) : new Estimate(row.Date, Known(row.Sunshine), null, null, ValueSource.Missing);
    }

    private Estimate OfMonth(Point[] days)
    {
        Point? sunny = MeanOf(Array.FindAll(days, day => !double.IsNaN(day.Sunshine)));
        if (MeanOf(Array.FindAll(days, day => !double.IsNaN(day.Radiation))) is { } measured)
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
        point = point with { Sunshine = Math.Min(point.Sunshine, point.Sky.DayLength) };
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
