namespace Sunlog.Files;

/// <summary>A daily column of a DSSAT file.</summary>
internal sealed record DssatColumn(string Heading, int Decimals, Func<FilledRow, double?> Of)
{
    /// <summary>Other headings that files have, and those that Sunlog writes for them.</summary>
    public static Dictionary<string, string> Synonyms { get; } = new() { ["TDEW"] = "DEWP", ["RH2M"] = "RHUM", ["VPRS"] = "VAPR" };
}

/// <summary>DSSAT's weather file. It is read by position: each value ends under the end of its heading, with a blank before it.</summary>
internal sealed class DssatWriter
{
    /// <summary>DSSAT takes a year of two digits to be one of the hundred from this on.</summary>
    public const int FirstShortYear = 1936;

    private const double NoValue = -99;
    private const double KilometresPerDay = 86.4;
    private const int Width = 6;

    private static readonly DssatColumn[] Required =
    [
        new("SRAD", 2, day => day.Value.Radiation),
        new("TMAX", 1, day => day.Weather.MaxTemperature),
        new("TMIN", 1, day => day.Weather.MinTemperature),
        new("RAIN", 1, day => day.Weather.Rain),
    ];

    private readonly CropDays _station;
    private readonly CropHead _own;
    private readonly DssatColumn[] _columns;
    private readonly AirClimate _climate;

    private DssatWriter(CropDays station)
    {
        _station = station;
        _own = station.Record.Station.CropHead ?? new CropHead();
        _columns = [.. Required, .. Optional().Where(column => station.Days.Any(day => column.Of(day) is not null))];
        DssatWarnings.OnDays(station, _columns);
        _climate = DssatWarnings.SettleClimate(station);
        DssatWarnings.OnDropped(station, _columns);
        DssatWarnings.OnFlags(station, station.Days.Sum(day => _columns.Count(column => FlagOf(day, column) is not null)));
    }

    public static FilledFile Of(CropDays station) => new(OutputFile.AsText(new DssatWriter(station).Write), station.Values, station.Findings);

    private DssatColumn[] Optional()
    {
        // A file's wind goes back to its own mast, as DSSAT brings it down by another law than FAO-56's.
        double windRun = KilometresPerDay / WeatherUnits.WindAtTwoMetres(_own.WindHeight ?? 2);

        // DSSAT takes RHUM for the humidity at the lowest temperature, and so needs DEWP beside a mean.
        // A file that was made for it is left to be read as it always was.
        bool derivesDewPoint = !_own.DssatColumns.Intersect(["RHUM", "VAPR", "VPRS"]).Any();
        return
        [
            new("WIND", 0, day => day.Weather.Wind * windRun),
            new("RHUM", 1, day => day.Weather.Humidity > 100 ? 100 : day.Weather.Humidity),
            new("ET0", 2, day => day.Et0?.Millimetres),
            new("DEWP", 1, day => day.Weather.DewPoint ?? (derivesDewPoint ? ActualVapour.Of(day.Weather)?.DewPoint : null)),
            new("VAPR", 2, day => day.Weather.VapourPressure),
            new("PAR", 1, day => day.Weather.Par),
            new("FILL", 0, _station.FilledCode),
        ];
    }

    private void Write(TextWriter file)
    {
        FilledRow[] days = _station.Days;
        bool longYears = days[0].Date.Year < FirstShortYear || days[^1].Date.Year >= FirstShortYear + 100;

        // The dollar sign is what tells DSSAT 4.8 that years have four digits.
        file.WriteLine($"{(longYears ? '$' : '*')}WEATHER DATA : {_station.Name}");
        file.WriteLine($"! {_station.Provenance}");
        if (_station.Record.Options.GapDays > 0)
        {
            file.WriteLine($"! FILL is {CropDays.FilledCodes}.");
        }

        file.WriteLine();
        WriteSite(file);
        file.WriteLine((longYears ? "@  DATE" : "@DATE") + string.Concat(_columns.Select(column => column.Heading.PadLeft(Width))));
        foreach (FilledRow day in days)
        {
            file.Write(longYears ? $"{day.Date.Year:0000}{day.Date.DayOfYear:000}" : $"{day.Date.Year % 100:00}{day.Date.DayOfYear:000}");
            WriteValues(file, day);
        }
    }

    /// <summary>A flag takes the place of the blank before the next value.</summary>
    private void WriteValues(TextWriter file, FilledRow day)
    {
        char? flag = null;
        foreach (DssatColumn column in _columns)
        {
            file.Write(Cell(column.Of(day), column.Decimals).AsSpan(flag is null ? 0 : 1));
            flag = FlagOf(day, column);
            file.Write($"{flag}");
        }

        file.WriteLine();
    }

    /// <summary>The source's letter, for a value that is still the source's.</summary>
    private char? FlagOf(FilledRow day, DssatColumn column)
    {
        bool isKept = _own.DssatFlags.TryGetValue(DssatCell.On(day.Date, column.Heading), out char letter) && column.Of(day) is not null;
        bool isEstimate = column.Heading == "SRAD" && day.Value.Source == ValueSource.Estimated;
        return isKept && !isEstimate ? letter : null;
    }

    private void WriteSite(TextWriter file)
    {
        Site site = _station.Record.Station.Site;
        string code = string.Concat(_station.Name.Where(char.IsAsciiLetterOrDigit).Take(4)).PadRight(4, 'X');
        double? windHeight = _own.WindHeight ?? (_station.Days.Any(day => day.Weather.Wind is not null) ? 2 : null);
        bool hasCarbon = _own.CarbonDioxide is not null;
        file.WriteLine($"@ INSI      LAT     LONG  ELEV   TAV   AMP REFHT WNDHT{(hasCarbon ? "  CCO2" : "")}");
        file.Write($"  {code}{Cell(site.Latitude, 3, 9)}{Cell(site.Longitude, 3, 9)}{Cell(site.AltitudeMetres, 0)}");
        file.Write($"{Cell(_climate.Mean, 1)}{Cell(_climate.Amplitude, 1)}{Cell(_own.ReferenceHeight, 1)}{Cell(windHeight, 1)}");
        file.WriteLine(hasCarbon ? Cell(_own.CarbonDioxide, 1) : "");
    }

    /// <summary>A value that would touch the one before it loses a decimal.</summary>
    private static string Cell(double? value, int decimals, int width = Width)
    {
        string text = value?.Fixed(decimals) ?? NoValue.Fixed(width > Width ? decimals : Math.Min(decimals, 1));
        return text.Length >= width && decimals > 0 ? Cell(value, decimals - 1, width) : text.PadLeft(width);
    }
}
