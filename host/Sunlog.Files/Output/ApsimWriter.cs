namespace Sunlog.Files;

/// <summary>APSIM's met file: constants, names, units in brackets, and every day in turn. APSIM runs on no file with a gap.</summary>
internal static class ApsimWriter
{
    private const double HectopascalsInKilopascal = 10;

    private static readonly ApsimColumn[] Columns =
    [
        new("year", "", 0, day => day.Date.Year),
        new("day", "", 0, day => day.Date.DayOfYear),
        new("radn", "MJ/m^2", 2, day => day.Value.Radiation),
        new("maxt", "oC", 1, day => day.Weather.MaxTemperature),
        new("mint", "oC", 1, day => day.Weather.MinTemperature),
        new("rain", "mm", 1, day => day.Weather.Rain),
        new("vp", "hPa", 2, day => HectopascalsInKilopascal * ActualVapour.Of(day.Weather)?.Kilopascals),
        new("wind", "m/s", 2, day => day.Weather.Wind),
        new("et0", "mm", 2, day => day.Et0?.Millimetres),
        new("estimated", "", 0, day => day.Value.Source == ValueSource.Estimated ? 1 : 0),
    ];

    public static FilledFile Of(CropDays station)
    {
        station.RequireEveryDay();
        List<ApsimColumn> whole = [];
        foreach (ApsimColumn column in Columns.Append(new("filled", "", 0, station.FilledCode)))
        {
            int missing = station.Days.Count(day => column.Of(day) is null);
            if (missing == 0)
            {
                whole.Add(column);
            }
            else if (missing < station.Days.Length)
            {
                station.Warn("crop-gaps", $"The column {column.Name} is left out, as it is missing on {Spelling.Count(missing, "day")}.");
            }
        }

        AirClimate own = station.Record.Station.CropHead?.Climate ?? default;
        AirClimate climate = station.Record.Options.Climate.Or(own).Or(RecordClimate.OfYears(station.Days));
        if (climate is not { Mean: not null, Amplitude: not null })
        {
            station.Warn("no-climate", "The file lacks tav or amp: they need temperatures in all twelve months. Give the site's own with --tav and --amp.");
        }

        return new(OutputFile.AsText(file => Write(file, station, whole, climate)), station.Values, station.Findings);
    }

    private static void Write(TextWriter file, CropDays station, List<ApsimColumn> columns, AirClimate climate)
    {
        void Constant(string name, double? value, int decimals, string unit)
        {
            if (value is { } number)
            {
                file.WriteLine($"{name} = {number.Fixed(decimals)} ({unit})");
            }
        }

        void Row(Func<ApsimColumn, string> cell) => file.WriteLine(string.Join(' ', columns.Select(column => cell(column).PadLeft(column.Width))));

        Site site = station.Record.Station.Site;
        file.WriteLine("[weather.met.weather]");
        file.WriteLine($"! {station.Provenance}");
        if (station.Record.Options.GapDays > 0)
        {
            file.WriteLine($"! The column filled is {CropDays.FilledCodes}.");
        }

        file.WriteLine($"site = {station.Name}");
        Constant("latitude", site.Latitude, 4, "DECIMAL DEGREES");
        Constant("longitude", site.Longitude, 4, "DECIMAL DEGREES");
        Constant("elevation", site.AltitudeMetres, 0, "m");
        Constant("tav", climate.Mean, 2, "oC");
        Constant("amp", climate.Amplitude, 2, "oC");
        file.WriteLine();
        Row(column => column.Name);
        Row(column => $"({column.Unit})");
        foreach (FilledRow day in station.Days)
        {
            Row(column => column.Of(day)!.Value.Fixed(column.Decimals));
        }
    }

    private sealed record ApsimColumn(string Name, string Unit, int Decimals, Func<FilledRow, double?> Of)
    {
        public int Width => Math.Max(Math.Max(Name.Length, Unit.Length + 2), Decimals == 0 ? 0 : 5);
    }
}
