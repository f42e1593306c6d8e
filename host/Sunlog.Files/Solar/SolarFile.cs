namespace Sunlog.Files;

/// <summary>An estimate's file with what solar design adds: further columns, hours, or a year of weather.</summary>
internal static class SolarFile
{
    public static bool IsAsked(SolarOptions options, FilledFormat format) =>
        options.Diffuse || options.Tilt is not null || options.Hourly || format == FilledFormat.Epw;

    /// <param name="format">The kind of file.</param>
    /// <param name="records">As they are to be written.</param>
    /// <param name="daysOf">The days that a record of monthly means was made from.</param>
    /// <param name="namesStations">Whether a table gets the column <c>station</c>.</param>
    /// <exception cref="InputException">The format cannot hold these records.</exception>
    public static FilledFile Of(
        FilledFormat format, IReadOnlyList<FilledRecord> records, Func<FilledRecord, FilledRecord> daysOf, bool namesStations)
    {
        SolarOptions options = records[0].Options.Solar;
        if (format == FilledFormat.Epw || options.Hourly)
        {
            if (records.FirstOrDefault(record => record.Resolution != Resolution.Daily) is { } coarse)
            {
                throw new InputException($"{coarse.Station.Name} holds monthly means, and hours are made from days. "
                    + "--tilt and --diffuse work on months.");
            }

            SolarRecord[] stations = [.. records.Select(record => new SolarRecord(record))];
            return format == FilledFormat.Epw ? EpwWriter.Of(stations, options.Year) : HourlyTable.Of(stations, namesStations);
        }

        List<FilledRecord> completed = [];
        List<Finding> findings = [];
        foreach (FilledRecord record in records)
        {
            bool isAveraged = record.Resolution != record.Station.Resolution;
            var solar = new SolarRecord(isAveraged ? daysOf(record) : record);
            completed.Add(isAveraged ? solar.WithParts(record) : solar.WithParts());
            findings.AddRange(solar.Findings(showsTimes: false));
        }

        var file = FilledFile.Of(format, completed, namesStations);
        return file with { Findings = [.. file.Findings, .. findings] };
    }
}
