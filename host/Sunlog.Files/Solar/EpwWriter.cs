namespace Sunlog.Files;

/// <summary>EnergyPlus' weather file: eight lines, then 8,760 hours of standard time, each numbered by its end.</summary>
internal sealed class EpwWriter
{
    // From 2 m to the format's 10 m, by FAO-56's equation 47.
    private static readonly double ToTenMetres = Math.Log((67.8 * 10) - 5.42) / 4.87;

    private static readonly (string Name, Func<EpwHour, double?> Of, string Needed)[] Weather =
    [
        ("temperature", hour => hour.Air.Temperature,
            "SAM, PVsyst and pvlib's cell temperature need it, and EnergyPlus takes 6 °C or the last value"),
        ("humidity", hour => hour.Air.Humidity, "EnergyPlus needs it, and takes 50 % or the last value"),
        ("wind speed", hour => hour.Day.Wind, "SAM and pvlib's cell temperature need it, and EnergyPlus takes 2.5 m/s or the last value"),
    ];

    private readonly SolarRecord _station;
    private readonly ChosenMonth[] _months;
    private readonly FilledRow[] _days;
    private readonly DayCourse[] _courses;
    private readonly bool _isTypical;

    private EpwWriter(SolarRecord station, int? year)
    {
        _station = station;
        _months = TypicalYear.Choose(station.Filled, year);
        _days = [.. _months.SelectMany(month => month.Days)];
        _courses = [.. _months.SelectMany(month => month.Days.Select(day => CourseOf(day, month)))];
        _isTypical = _months.Any(month => month.Candidates > 1 || month.Year != _months[0].Year);
    }

    private Site Site => _station.Station.Site;

    /// <summary>The name in ASCII, with nothing that could end a field.</summary>
    private string Name
    {
        get
        {
            string[] words = StationName.Key(_station.Station.Name).Split([' ', ',', ';', '/'], StringSplitOptions.RemoveEmptyEntries);
            string plain = string.Join(' ', words.Select(word => string.Concat(word.Where(IsPlain)))).Trim(' ', '-');
            return plain.Length == 0 ? "STATION" : plain[..Math.Min(plain.Length, 60)];
        }
    }

    /// <param name="stations">Only one, of days, will do.</param>
    /// <param name="year">Null for a typical one.</param>
    public static FilledFile Of(SolarRecord[] stations, int? year)
    {
        if (stations is not [var station])
        {
            throw new InputException($"An EPW file holds one station, and these are {stations.Length}. Choose one with --station.");
        }

        if (station.Station.Site.Longitude is null)
        {
            throw new InputException($"{station.Station.Name}: an EPW file needs the longitude, to place the sun. Give it with --lon.");
        }

        var writer = new EpwWriter(station, year);
        return new FilledFile(OutputFile.AsText(writer.Write), Array.ConvertAll(writer._days, day => day.Value), [.. writer.Findings()])
        {
            Notes = [.. writer.Notes()],
        };
    }

    private static bool IsPlain(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.';

    private static string Cell(double? value, int decimals, string missing) => value?.Fixed(decimals) ?? missing;

    private static string WattHours(double megajoules) => (megajoules / DayCourse.MegajoulesPerWattHour).Fixed(0);

    private static string KilowattHours(double megajoules) => $"{(megajoules / 3.6).Fixed(0)} kWh/m²";

    /// <summary>A missing code in place of radiation would be summed by pvlib, and taken for night by EnergyPlus.</summary>
    private DayCourse CourseOf(FilledRow day, ChosenMonth month)
    {
        FilledRow nearest = month.Days.Where(other => other.Value.Radiation is not null).MinBy(other => Math.Abs(other.Date.Day - day.Date.Day));
        return nearest.Date == day.Date ? _station.CourseOf(day) : _station.CourseLike(nearest, day.Date);
    }

    private IEnumerable<EpwHour> Hours()
    {
        for (int index = 0; index < _days.Length; index++)
        {
            // A day's neighbours are those in the file, so that the temperature does not jump where two years' months meet.
            Observation Near(int offset) => _days[Math.Clamp(index + offset, 0, _days.Length - 1)].Weather;
            HourlyWeather[] air = HourlyWeather.Of(Near(-1), Near(0), Near(1), _courses[index]);
            for (int hour = 0; hour < air.Length; hour++)
            {
                yield return new EpwHour(_days[index].Date, hour, Near(0), air[hour], _courses[index]);
            }
        }
    }

    private void Write(TextWriter file)
    {
        string zone = CsvWriter.Spell(_station.Clock.UtcOffsetHours!.Value, 2);
        string place = $"{CsvWriter.Spell(Site.Latitude, 4)},{CsvWriter.Spell(Site.Longitude!.Value, 4)}";
        int estimated = _days.Count(day => day.Value.Source == ValueSource.Estimated);
        int copied = _days.Count(day => day.Value.Radiation is null);
        int measuredHours = _days.Count(_station.HasMeasuredHours);
        file.WriteLine($"LOCATION,{Name},-,-,Sunlog,999999,{place},{zone},{(Site.AltitudeMetres ?? 0).Fixed(1)}");
        file.WriteLine("DESIGN CONDITIONS,0");
        file.WriteLine("TYPICAL/EXTREME PERIODS,0");
        file.WriteLine("GROUND TEMPERATURES,0");
        file.WriteLine("HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0");
        file.WriteLine($"{OutputKind.EpwRemark} Radiation is estimated on {estimated} days and like the nearest day's on {copied}. "
            + $"Its hours are measured on {measuredHours} days; all other hourly values are made from daily ones.");
        file.WriteLine($"COMMENTS 2,The months are of {string.Join(' ', _months.Select(month => month.Year))}.");
        file.WriteLine($"DATA PERIODS,1,1,Data,{_days[0].Date.DayOfWeek}, 1/ 1,12/31");
        foreach (EpwHour hour in Hours())
        {
            file.WriteLine(string.Join(',', Fields(hour)));
        }
    }

    private static string[] Fields(EpwHour row)
    {
        (DateOnly date, int hour, Observation day, HourlyWeather air, DayCourse course) = row;
        const string NoPressure = "999999", NoInfrared = "9999", NoWindDirection = "999";
        const string NoIlluminance = "999999,999999,999999,9999";

        // Opaque cover, visibility, ceiling, present weather and its codes, water, aerosol, snow, its age, and albedo.
        const string NoObservations = "99,9999,99999,9,999999999,999,0.999,999,99,999";
        return
        [
            // SAM takes the sun at the middle of an hour only if its minute is 60.
            $"{date.Year},{date.Month},{date.Day},{hour + 1},60,?",
            Cell(air.Temperature, 1, "99.9"),
            Cell(air.DewPoint, 1, "99.9"),
            Cell(air.Humidity, 0, "999"),
            NoPressure,
            WattHours(course.Extraterrestrial[hour]),
            WattHours(course.ExtraterrestrialNormal(hour)),
            NoInfrared,
            WattHours(course.Global[hour]),
            WattHours(course.DirectNormal(hour)),
            WattHours(course.Diffuse[hour]),
            NoIlluminance,
            NoWindDirection,
            Cell(day.Wind * ToTenMetres, 1, "999"),
            Cell(day.Cloud * 10 / 8, 0, "99"),
            NoObservations,
            Cell(day.Rain / HoursOfDay.Count, 3, "999"),
            day.Rain is null ? "99" : "1",
        ];
    }

    private IEnumerable<Finding> Findings()
    {
        Finding Found(string kind, string message) => new(kind, _station.Station.Name, message);
        foreach (Finding finding in HourlyTable.Findings(_station, _days))
        {
            yield return finding;
        }

        IEnumerable<DateOnly> lacking = _days.Where(day => day.Value.Radiation is null).Select(day => day.Date).Order();
        List<DateSpan> gaps = DateSpan.Join(lacking.Select(date => new DateSpan(date, date)));
        if (gaps.Count > 0)
        {
            string count = Spelling.Count(gaps.Sum(gap => gap.Length), "day");
            string message = $"Radiation is lacking on {count} ({DateSpan.InWords(gaps)}). Each is made as clear as the nearest day.";
            yield return Found("epw-gaps", message).During(gaps);
        }

        EpwHour[] noons = [.. Hours().Where(hour => hour.Hour == 12)];
        foreach ((string name, Func<EpwHour, double?> of, string needed) in Weather)
        {
            if (noons.Count(noon => of(noon) is null) is > 0 and int days)
            {
                string when = days == noons.Length ? "on all days" : $"on {Spelling.Count(days, "day")}";
                yield return Found("epw-missing", $"The {name} has the missing code {when}. {needed}. pvlib reads the code as a number.");
            }
        }

        yield return Found("epw-missing", "Pressure, wind direction, long-wave radiation and opaque cloud have the missing code. EnergyPlus "
            + "needs them, and takes the altitude's pressure, a south wind and a half-covered sky; a yield of panels needs none.");
        if (Site.AltitudeMetres is null)
        {
            yield return Found("epw-altitude-assumed", "The file says sea level, as the altitude is not known. Give it with --alt.");
        }
    }

    private IEnumerable<string> Notes()
    {
        int fewest = _months.Min(month => month.Candidates), most = _months.Max(month => month.Candidates);
        string among = fewest == most ? $"{most}" : $"{fewest} to {most}";
        yield return _isTypical
            ? $"A typical year: January to December are of {string.Join(", ", _months.Select(month => month.Year))}, each chosen among {among}."
            : $"The year {_months[0].Year}{(DateTime.IsLeapYear(_months[0].Year) ? ", without 29 February" : "")}.";

        string horizontal = KilowattHours(_courses.Sum(day => day.GlobalTotal));
        yield return _station.Plane is { } plane
            ? $"It has {horizontal} on the horizontal, and {KilowattHours(_courses.Sum(day => day.On(plane)))} on the plane."
            : $"It has {horizontal} on the horizontal.";
    }

    /// <summary>One row. Its hour is counted from 0.</summary>
    private readonly record struct EpwHour(DateOnly Date, int Hour, Observation Day, HourlyWeather Air, DayCourse Course);
}
