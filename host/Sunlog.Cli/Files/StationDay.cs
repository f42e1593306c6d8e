using Sunlog.Analysis;
using Sunlog.Core;
using Sunlog.Stations;

namespace Sunlog.Cli;

/// <summary>A day of an archived station. What the logger measured counts; an import only fills in what it did not.</summary>
/// <param name="Values">The measurements.</param>
/// <param name="Flags">Those of whichever gave a value.</param>
/// <param name="Logged">The logger's record, where it gave a value or nothing else did.</param>
/// <param name="Imported">Whether a value comes from a file.</param>
internal sealed record StationDay(Observation Values, RecordFlags Flags, LoggedDay? Logged, bool Imported)
{
    public static List<StationDay> Join(IEnumerable<LoggedDay> logged, Dictionary<DateOnly, ImportedDay> imported)
    {
        Dictionary<DateOnly, LoggedDay> byDate = logged.ToDictionary(day => day.Date);
        return [.. byDate.Keys.Union(imported.Keys).Order().Select(date => Of(date, byDate.GetValueOrDefault(date), imported.GetValueOrDefault(date)))];
    }

    private static StationDay Of(DateOnly date, LoggedDay? logged, ImportedDay? imported)
    {
        bool radiation = logged?.Radiation is null && imported?.Radiation is not null, sunshine = logged?.Sunshine is null && imported?.Sunshine is not null;
        imported = radiation || sunshine ? imported : null;
        logged = imported is not null && logged is { Radiation: null, Sunshine: null } ? null : logged;
        var values = new Observation(date, logged?.Radiation ?? imported?.Radiation, logged?.Sunshine ?? imported?.Sunshine)
        {
            Coverage = new[] { logged?.Coverage, imported?.Coverage }.Min(),
            Sensors = logged is null ? null : new(radiation ? imported?.Coverage : logged.RadiationCoverage, sunshine ? imported?.Coverage : logged.SunshineCoverage),
        };
        RecordFlags flags = (logged?.Flags ?? 0) | (imported?.Flags ?? 0);
        bool derived = ((sunshine ? imported?.Flags : logged?.Flags) & RecordFlags.DerivedSunshine) > 0;
        return new StationDay(values, derived ? flags : flags & ~RecordFlags.DerivedSunshine, logged, imported is not null);
    }
}
