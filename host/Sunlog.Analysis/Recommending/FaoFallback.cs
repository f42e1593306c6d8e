namespace Sunlog.Analysis;

/// <summary>
/// What fills a record for ET0 or a crop model where no model is named. Scripts have always had FAO-56's own pair there, and keep it.
/// The recommendation steps in only where that pair gives nothing.
/// </summary>
internal sealed record FaoFallback(SunshineModel Fao, RecommendedModel Otherwise) : ModelChoice
{
    public override bool UsesWeather => false;

    public override Func<StationRecord, FilledRecord> Among(IReadOnlyList<StationRecord> stations, FillOptions options)
    {
        Func<StationRecord, FilledRecord> recommend = Otherwise.Among(stations, options);
        return station => Fill(recommend, station, options);
    }

    /// <param name="recommend">Gives the station's recommended record.</param>
    /// <param name="station">What to fill.</param>
    /// <param name="options">Without ET0, which has to come after.</param>
    private FilledRecord Fill(Func<StationRecord, FilledRecord> recommend, StationRecord station, FillOptions options)
    {
        FilledRecord? Recommended() => Jobs.Try(() => recommend(station)).Result is { Expected: not null } record ? record : null;

        Attempt<FilledRecord> byFao = Jobs.Try(() => FilledRecord.Of(Fao, station, options));
        if (byFao.Result is not { } filled)
        {
            return recommend(station);
        }

        if (!filled.Rows.Any(row => row.Value.Sunshine > 0))
        {
            bool isWhole = station.WeatherOnly.Count == 0 && filled.Rows.All(row => row.Value.Radiation is not null);
            return isWhole ? filled : Recommended() ?? filled;
        }

        FilledRow[] days = options.NeedsEveryDay && filled.Resolution == Resolution.Daily ? filled.EveryDay() : [];
        bool CouldBeEstimated(FilledRow day) => day.Value.Radiation is null && day.Weather.HasFurther;
        return days.Any(CouldBeEstimated) && Recommended() is { } recommended ? Patched(filled, days, recommended) : filled;
    }

    /// <summary>The days without sunshine take the recommended estimate, so that a crop model does not stop at them.</summary>
    private static FilledRecord Patched(FilledRecord filled, FilledRow[] days, FilledRecord recommended)
    {
        Dictionary<DateOnly, FilledRow> estimates = recommended.Rows.Where(row => row.Value.Radiation is not null).ToDictionary(row => row.Date);
        FilledRow[] patched = Array.ConvertAll(days, day => day.Value.Radiation is null ? estimates.GetValueOrDefault(day.Date, day) : day);
        int count = days.Count(day => day.Value.Radiation is null && estimates.ContainsKey(day.Date));
        string message = $"On {Spelling.Count(count, "day")} without sunshine, the model {recommended.Model.Name} estimates radiation from the weather.";
        var finding = new Finding("estimated-from-weather", filled.Station.Name, message);
        return count == 0 ? filled : filled with { Rows = patched, Findings = [.. filled.Findings, finding] };
    }
}
