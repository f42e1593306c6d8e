namespace Sunlog.Analysis;

/// <summary>Gives each row of a record its diffuse radiation: as measured, or else by a model that the measured rows have corrected.</summary>
internal sealed class DiffuseSplit
{
    private const int FewestDays = 20;
    private const int FewestMonths = 6;

    // A day this clear has had sun, so a sunshine of 0 is a gap.
    private const double ClearestWithoutSun = 0.6;

    private readonly FilledRecord _record;
    private readonly LocalBeamShare? _withSunshine;
    private readonly LocalBeamShare? _withErbs;

    public DiffuseSplit(FilledRecord record)
    {
        _record = record;
        Conditions[] measured =
        [
            .. record.Rows
                .Where(row => row is { Weather.Diffuse: not null, Value: { Source: ValueSource.Measured, Radiation: > 0 } })
                .Select(row => ConditionsOf(row, SunOf(row.Date)))
                .Where(row => row.Clearness < 1 && Measured(row) is not null),
        ];
        _withSunshine = Calibrate([.. measured.Where(row => row.Sunshine is not null)]);
        _withErbs = Calibrate(Array.ConvertAll(measured, row => row with { Sunshine = null }));
    }

    private bool IsDaily => _record.Resolution == Resolution.Daily;

    /// <summary>The sun of a day, or of the middle of a month.</summary>
    public SunPath SunOf(DateOnly date) => SunPath.On(IsDaily ? date : date.AddDays(14), _record.Station.Site);

    /// <summary>For a row that has radiation; MJ/m² per day.</summary>
    public (double Diffuse, DiffuseSource Source) Of(FilledRow row, SunPath sun)
    {
        Conditions conditions = ConditionsOf(row, sun);
        if (Measured(conditions) is { } measured)
        {
            return (measured, DiffuseSource.Measured);
        }

        double share = conditions.Sunshine is null && row.Value.Band is { High: > 0 } band ? OverBand(conditions, band) : Share(conditions);
        return (conditions.Global * (1 - share), conditions.Sunshine is null ? DiffuseSource.Erbs : DiffuseSource.Sunshine);
    }

    public IEnumerable<Finding> Findings()
    {
        FilledRow[] rows = [.. _record.Rows.Where(row => row.Value.Radiation is not null)];
        Conditions[] given = [.. rows.Where(row => row.Weather.Diffuse is not null).Select(row => ConditionsOf(row, SunOf(row.Date)))];
        int used = given.Count(row => Measured(row) is not null);
        int refused = given.Count(row => row is { Diffuse: not null, IsGlobalMeasured: true } && Measured(row) is null);
        string station = _record.Station.Name;
        if (refused > 0)
        {
            yield return new("doubtful-diffuse", station, $"The measured diffuse radiation of {Spelling.Count(refused, "row")} is replaced by "
                + "the model's. It is above the global radiation, about equal to it under a sunny sky as when the shade is off the sensor, "
                + "or next to nothing.");
        }

        if (_withErbs is not null && used < rows.Length)
        {
            yield return new("diffuse-calibrated", station, $"Diffuse radiation is measured in {used} of {rows.Length} rows. "
                + "The model for the others is calibrated on the measurements.");
        }
    }

    private static double ClearnessOf(double global, SunPath sun) => sun.Extraterrestrial > 0 ? Math.Min(global / sun.Extraterrestrial, 1) : 1;

    private Conditions ConditionsOf(FilledRow row, SunPath sun)
    {
        double global = row.Value.Radiation!.Value;
        double clearness = ClearnessOf(global, sun);
        bool isFalseZero = row.Value.Sunshine == 0 && clearness > ClearestWithoutSun && sun.Extraterrestrial > Sky.TwilightMegajoules;
        double? sunshine = null;
        if (row.Value.Sunshine is >= 0 and double hours && hours <= sun.DayLengthHours + 1 && !isFalseZero)
        {
            sunshine = sun.DayLengthHours > 0 ? Math.Min(hours / sun.DayLengthHours, 1) : 0;
        }

        double? diffuse = _record.Options.KeepMeasured ? row.Weather.Diffuse : null;
        return new Conditions(global, clearness, sunshine, sun, diffuse, row.Value.Source == ValueSource.Measured);
    }

    private double Share(in Conditions row)
    {
        LocalBeamShare? local = row.Sunshine is null ? _withErbs : _withSunshine;
        return local?.Correct(Shipped(row), row.Sun.MeanHeight) ?? Shipped(row);
    }

    /// <summary>
    /// Estimates from the weather alone are seldom as clear as real days, and the clear days have most of the beam.
    /// So the share is its mean over the estimate's 90 % band, by Pearson and Tukey's three points.
    /// </summary>
    private double OverBand(Conditions row, Interval band)
    {
        const double WeightOfEnd = 0.185;
        (double Weight, double Global)[] points = [(WeightOfEnd, band.Low), (1 - (2 * WeightOfEnd), row.Global), (WeightOfEnd, band.High)];
        double Beam(double global) => global * Share(row with { Clearness = ClearnessOf(global, row.Sun) });
        return points.Sum(point => point.Weight * Beam(point.Global)) / points.Sum(point => point.Weight * point.Global);
    }

    private double Shipped(in Conditions row) => (IsDaily, row.Sunshine) switch
    {
        _ when row.Sun.Extraterrestrial <= 0 => 0,
        (true, { } sunshine) => BeamShare.OfDay(sunshine, row.Clearness),
        (false, { } sunshine) => BeamShare.OfMonth(sunshine),
        (true, null) => BeamShare.ErbsOfDay(row.Clearness, row.Sun.SunsetAngle),
        (false, null) => BeamShare.ErbsOfMonth(row.Clearness, row.Sun.SunsetAngle),
    };

    /// <summary>The measurement, if it can be right. Under cloud, two sound sensors may differ by a tenth.</summary>
    private double? Measured(in Conditions row)
    {
        if (row.Diffuse is not { } diffuse)
        {
            return null;
        }

        bool isTooHigh = diffuse > (1.1 * row.Global) + 0.1;
        bool isUnshaded = diffuse > 0.9 * row.Global && Shipped(row) > 0.5 && row.Sun.Extraterrestrial > Sky.TwilightMegajoules;
        bool isDead = diffuse < 0.03 * row.Global;
        return isTooHigh || isUnshaded || isDead ? null : Math.Min(diffuse, row.Global);
    }

    private LocalBeamShare? Calibrate(Conditions[] rows)
    {
        if (rows.Length < (IsDaily ? FewestDays : FewestMonths))
        {
            return null;
        }

        var local = new LocalBeamShare();
        foreach (Conditions row in rows)
        {
            double measured = Math.Max(0, 1 - (row.Diffuse!.Value / row.Global));
            local.Add(Shipped(row), row.Sun.MeanHeight, measured, row.Clearness, days: IsDaily ? 1 : 30);
        }

        return local.Solve();
    }

    /// <summary>A row as the models see it: H and the measured diffuse in MJ/m², K and s.</summary>
    private readonly record struct Conditions(
        double Global, double Clearness, double? Sunshine, SunPath Sun, double? Diffuse, bool IsGlobalMeasured);
}
