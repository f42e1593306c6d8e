namespace Sunlog.Analysis;

/// <summary>A record's rows, with NaN for each value that cannot be used. Estimates, and what calibrates them, all start from these.</summary>
internal sealed class SoundRows
{
    // N leaves out refraction, so a cloudless day's sunshine can pass it by a little.
    private const double SunshineSlackHours = 0.5;

    public SoundRows(StationRecord record, Geometry geometry, HottelClimate? climate, double minimumCoverage)
    {
        (Record, MinimumCoverage) = (record, minimumCoverage);
        var skies = new SkyTable(record, geometry, climate);
        HasOwnClearSky = skies.Climate is null;
        Point[] rows = skies.Points();
        RecorderFaults = record.Resolution == Resolution.Daily ? RecorderFaultsIn(record.Name, rows) : [];
        for (int index = 0; index < rows.Length; index++)
        {
            Point row = rows[index];
            Observation given = record.Observations[index];
            if (!HasSoundRadiation(row, given, minimumCoverage))
            {
                BadRadiation += double.IsNaN(row.Radiation) || row.Sky.IsDark ? 0 : 1;
                rows[index] = row with { Radiation = double.NaN };
            }

            if (!HasSoundSunshine(row, given, minimumCoverage))
            {
                BadSunshine += double.IsNaN(row.Sunshine) ? 0 : 1;
                rows[index] = rows[index] with { Sunshine = row.Sky.IsDark ? 0 : double.NaN };
            }
        }

        Points = rows;
    }

    public StationRecord Record { get; }

    public double MinimumCoverage { get; }

    /// <summary>One for each of the record's observations. In polar night the sunshine is 0.</summary>
    public Points Points { get; }

    /// <summary>Whether Hc is the record's own column, and not Hottel's.</summary>
    public bool HasOwnClearSky { get; }

    /// <summary>How many rows had a radiation that breaks the quality rules.</summary>
    public int BadRadiation { get; }

    /// <summary>How many had such a sunshine.</summary>
    public int BadSunshine { get; }

    /// <summary>Signs that the sunshine itself is wrong.</summary>
    public Finding[] RecorderFaults { get; }

    /// <summary>The rows that a model is to estimate: for one of the weather, also the days that have nothing else.</summary>
    public static SoundRows For(SunshineModel model, StationRecord record, double minimumCoverage = AnalysisOptions.DefaultCoverage) =>
        new(model.UsesWeather ? record.WithAllDays() : record, model.Geometry, model.Climate, minimumCoverage);

    /// <summary>The rows that a recommendation calibrates on and estimates.</summary>
    public static SoundRows Of(StationRecord record, AnalysisOptions options) =>
        new(record.WithAllDays(), options.Geometry, null, options.MinimumCoverage);

    public static bool HasSoundRadiation(in Point row, Observation given, double minimumCoverage)
    {
        double? coverage = given.Sensors is { } each ? each.Radiation : given.Coverage;
        return !(coverage < minimumCoverage) && row.Radiation > 0 && row.Radiation < row.Sky.Extraterrestrial && !MisleadingData.IsDead(row);
    }

    private static bool HasSoundSunshine(in Point row, Observation given, double minimumCoverage)
    {
        double? coverage = given.Sensors is { } each ? each.Sunshine : given.Coverage;
        return !(coverage < minimumCoverage) && row.Sunshine >= 0 && row.Sunshine <= row.Sky.DayLength + SunshineSlackHours;
    }

    private static Finding[] RecorderFaultsIn(string station, Points days)
    {
        Finding?[] faults = [LowSunshine.Find(station, days), DeadRecorder.Find(station, days)];
        return [.. faults.OfType<Finding>()];
    }
}
