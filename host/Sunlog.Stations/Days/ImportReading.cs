namespace Sunlog.Stations;

/// <summary>Turns the days of a station's imports into days of the station, with the corrections.</summary>
internal sealed class ImportReading(ArchivedStation station, Corrector corrector)
{
    /// <summary>
    /// The days that each date is offered, the one that should count first: one that a correction has moved there, then by rank.
    /// Of days that are otherwise alike the newest import counts, and older ones only add what it lacks.
    /// </summary>
    /// <param name="days">The oldest import first.</param>
    public IEnumerable<StationDay> Days(List<ImportedDay> days)
    {
        Dictionary<(DateOnly Date, int Shift, DayMarks Excluded, double Rank), (ImportedDay Day, DayMarks Marks)> newest = new(days.Count);
        foreach (ImportedDay stored in days)
        {
            CorrectionEffect effect = corrector.On(stored.Origin);
            double? radiation = stored.Values.Radiation * effect.Scale;
            Observation values = stored.Values with { Date = stored.Date.Moved(effect.Shift), Radiation = radiation };
            (ImportedDay day, DayMarks marks) = (stored with { Values = values }, effect.Marks | MarksOf(stored.Flags));
            (DateOnly, int, DayMarks, double) key = (day.Date, effect.Shift, marks & DayMarks.Excluded, effect.Rank);
            if (newest.TryGetValue(key, out (ImportedDay Day, DayMarks Marks) older))
            {
                marks |= values.Radiation is null ? older.Marks : DayMarks.None;
                day = day.Over(older.Day);
            }

            newest[key] = (day, marks);
        }

        return newest.OrderBy(each => (each.Key.Shift == 0, each.Key.Rank)).Select(each => DayOf(each.Value.Day, each.Value.Marks));
    }

    /// <summary>An export tells which of its rows have had corrections.</summary>
    private static DayMarks MarksOf(RecordFlags flags) =>
        DayMarks.Imported
        | ((flags & DayFlags.Corrected) != 0 ? DayMarks.Corrected : DayMarks.None)
        | ((flags & DayFlags.Redated) != 0 ? DayMarks.Redated : DayMarks.None);

    private StationDay DayOf(ImportedDay day, DayMarks marks) =>
        new(day.Values, day.Flags & ~(DayFlags.Corrected | DayFlags.Redated), marks, station.Latitude) { Source = SourceId.OfImport(day.Import) };
}
