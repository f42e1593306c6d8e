namespace Sunlog.Files;

/// <summary>CSV with a row for each hour: its start, and its mean irradiance.</summary>
internal static class HourlyTable
{
    private const int Decimals = 2;

    public static FilledFile Of(SolarRecord[] stations, bool namesStations)
    {
        Estimate[] days = [.. stations.SelectMany(station => station.Filled.Rows).Select(row => row.Value)];
        Finding[] findings = [.. stations.SelectMany(station => Findings(station, station.Filled.Rows))];
        return new FilledFile(OutputFile.AsText(file => Write(new CsvWriter(file), stations, namesStations)), days, findings);
    }

    /// <summary>What a user should know of the hours of some days.</summary>
    public static IEnumerable<Finding> Findings(SolarRecord station, IEnumerable<FilledRow> days)
    {
        foreach (Finding finding in station.Findings(showsTimes: true))
        {
            yield return finding;
        }

        FilledRow[] lit = [.. days.Where(day => day.Value.Radiation > 0)];
        int spread = lit.Count(day => !station.HasMeasuredHours(day));
        if (spread > 0)
        {
            string which = spread == lit.Length ? "The hours" : $"The hours of {spread} of {lit.Length} days";
            yield return new("hours-spread", station.Station.Name, $"{which} are spread from daily totals. They are smooth, with no passing "
                + "clouds: good for energy over months, but they understate peaks, an inverter's clipping and a battery's cycling.");
        }
    }

    private static void Write(CsvWriter csv, SolarRecord[] stations, bool namesStations)
    {
        string[] tilted = stations[0].Plane is null ? [] : ["tilted_w_m2"];
        string[] named = namesStations ? ["station"] : [];
        csv.Row([.. OutputKind.HoursHeader.Split(','), .. tilted, "source", .. named]);
        foreach (SolarRecord station in stations)
        {
            string zone = ZoneOf(station.Clock);
            foreach (FilledRow row in station.Filled.Rows)
            {
                DayCourse? day = row.Value.Radiation is null ? null : station.CourseOf(row);
                string date = row.Date.Iso();
                bool isSpread = row.Value is { Source: ValueSource.Measured, Radiation: > 0 } && !station.HasMeasuredHours(row);
                string source = isSpread ? "spread" : row.Value.Source.Word();
                for (int hour = 0; hour < HoursOfDay.Count; hour++)
                {
                    csv.Text($"{date}T{hour:00}:00:00{zone}");
                    WriteIrradiance(csv, day, hour, station.Plane);
                    csv.Text(source);
                    if (namesStations)
                    {
                        csv.Text(station.Station.Name);
                    }

                    csv.EndRow();
                }
            }
        }
    }

    private static void WriteIrradiance(CsvWriter csv, DayCourse? day, int hour, Plane? plane)
    {
        void Watts(double? megajoules) => csv.Number(megajoules / DayCourse.MegajoulesPerWattHour, Decimals);
        Watts(day?.Global[hour]);
        Watts(day?.Diffuse[hour]);
        Watts(day?.DirectNormal(hour));
        if (plane is not null)
        {
            Watts(day?.On(plane, hour));
        }
    }

    private static string ZoneOf(SolarClock clock) => clock.UtcOffsetHours is { } hours
        ? (hours < 0 ? "-" : "+") + TimeSpan.FromMinutes(Math.Round(60 * hours)).ToString(@"hh\:mm", CultureInfo.InvariantCulture)
        : "";
}
