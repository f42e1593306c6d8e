namespace Sunlog.Stations;

/// <summary>Tells of corrections that a logger or a file is not under, though it brings days of their dates.</summary>
internal static class Unreached
{
    /// <summary>For a log that has just come to a station.</summary>
    public static IEnumerable<string> Warnings(Archive archive, ArchivedStation station, ArchivedLog log)
    {
        long? first = archive.Database.Number("SELECT min(date) FROM days WHERE log = $1 AND +station = $2", log.Id, station.Id);
        DateOnly from = first is null ? station.DateOf(DateTimeOffset.UtcNow) : LoggedDay.DateOf(first.Value);
        return Warnings(archive, station, SourceId.OfLog(log.Id), new DateSpan(from, DateOnly.MaxValue));
    }

    /// <param name="archive">It has the new records.</param>
    /// <param name="station">Where they are.</param>
    /// <param name="source">What has just come there.</param>
    /// <param name="dates">Those that it has or will have.</param>
    public static IEnumerable<string> Warnings(Archive archive, ArchivedStation station, SourceId source, DateSpan dates)
    {
        List<Correction> standing = archive.Corrections.Standing(station.Id);
        string newcomer = source.IsImport ? "these files" : "this logger";
        return standing
            .Where(correction => correction is { ChangesValues: true, Board: null, Log: null } && correction.Dates.Touches(dates))
            .Where(correction => !standing.Exists(twin => twin.IsTwinOf(correction) && twin.Scope.Has(source)))
            .Select(correction => $"Correction {correction.Id} ({correction.InWords}) was recorded for other records, "
                + $"and does not apply to those of {newcomer}. If it should, give it again.");
    }
}
