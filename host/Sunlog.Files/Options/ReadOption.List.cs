namespace Sunlog.Files;

// Every option that says how a source is read, by purpose.
internal sealed partial record ReadOption
{
    private const string Zone = "UTC or an offset from it in hours, such as 1, -3.5 or +05:45";
    private const string Line = "a line of the file, counted from 1";

    private static readonly string TimeParts = string.Join(", ", Enum.GetValues<TimePart>().Select(part => part.Word()));
    private static readonly Quantity[] Totals = [Quantity.Radiation, Quantity.Sunshine, Quantity.Rain];

    /// <summary>These mean something for an archive too.</summary>
    public static IReadOnlyList<ReadOption> OfAnySource { get; } = [.. OfSite(), .. OfDays()];

    public static IReadOnlyList<ReadOption> OfFiles { get; } = [.. OfTable(), .. OfTime(), .. OfValues(), .. OfWeather()];

    private static ReadOption[] OfSite() => In(
        "Station and site",
        new("--station", "NAME", "The station to take, where the source has several.", (said, name) => said with { Station = name }),
        Number("--lat", "DEGREES", "Latitude, north positive: 52.1, -33.9 or 10°35'N. Needed unless the source gives it.",
            Coordinates.Latitude, "a latitude from -90 to 90, such as 52.1, -33.9 or 10°35'N", (said, north) => said.At(new(north))),
        Number("--lon", "DEGREES", "Longitude, east positive.",
            Coordinates.Longitude, "a longitude from -180 to 180, such as 5.18 or 61°21'W", (said, east) => said.At(new(null, east))),
        Number("--alt", "METRES", "Height above sea level.",
            Coordinates.Altitude, "a height from -500 to 9000 m", (said, metres) => said.At(new(null, null, metres))),
        new("--sites", "FILE", "A table of sites with the columns station, latitude, longitude and altitude.", SiteList.AddTable),
        Many("--site", "NAME=LAT,LON,ALT", "The site of one of several stations or files; LON and ALT may be left off.", SiteList.AddEntry));

    private static ReadOption[] OfDays() => In(
        "Days and their quality",
        Date("--from", "The first day to use: 2001-03-15, 2001-03 or 2001.", (period, date) => period with { From = date.From }),
        Date("--to", "The last day to use: 2005-12-31, 2005-12 or 2005.", (period, date) => period with { To = date.To }),
        Many("--exclude", "DATE..DATE", "Days to leave out, both ends included; or one day, month or year.", Exclude)
            with
        { Expected = "a date, or two with the earlier first, as in 2003-06-01..2003-08-15" },
        new("--derive-sunshine", "", "Take sunshine from radiation: from rows of up to ten minutes, or in an estimate from days.",
            (said, _) => said with { DeriveSunshine = true }),
        new("--accept-implausible", "", "Go on with data that do not fit the sun's course.", (said, _) => said with { AcceptImplausible = true }));

    private static ReadOption[] OfTable() => In(
        "Reading a table",
        new("--recipe", "FILE", "Read as --save-recipe wrote down. Other options overrule it.", (said, path) => said with { Saved = RecipeFile.Read(path) }),
        Many("--sheet", "NAME", "A sheet to read from a workbook.", (said, name) => said with { Sheets = [.. said.Sheets, name] }),
        new("--encoding", "NAME", "The code page of a text file, such as cp1251.", (said, name) => said with { Encoding = name }),
        Choice("--separator", "comma|semicolon|tab|bar|spaces", "What divides the cells.", (said, index) => said with { Separator = ",;\t| "[index] }),
        Choice("--decimal", "point|comma", "The decimal mark in numbers such as 1,234.", (said, index) => said with { DecimalMark = ".,"[index] }),
        Number("--header-row", "N", "The line with the headings; 0 if there is none.",
            text => Whole(text, 0, Limits.Rows), $"{Line}, or 0", (said, line) => said with { HeaderRow = (int)line }),
        Number("--rows-from", "N", "The first line of data.", text => Whole(text, 1, Limits.Rows), Line, (said, line) => said with { RowsFrom = (int)line }),
        Number("--rows-to", "N", "The last line of data.", text => Whole(text, 1, Limits.Rows), Line, (said, line) => said with { RowsTo = (int)line }),
        Many("--where", "COLUMN=VALUE", "Use only the rows that have this value.",
            (said, text) => text.Split('=', 2) is [not "" and var column, var value] ? said with { Where = [.. said.Where, new(column, value)] } : null),
        new("--station-column", "COLUMN", "The column that tells stations apart.", (said, name) => said with { StationColumn = name }),
        new("--one-station", "", "Join all files as one station, whatever they call it.", (said, _) => said with { OneStation = true }),
        new("--skip-bad-rows", "", "Leave out and count unreadable rows and conflicting duplicates.", (said, _) => said with { SkipBadRows = true }));

    private static ReadOption[] OfTime() => In(
        "Dates and times",
        new("--date-column", "COLUMN", "A heading or a number from 1; or several, as in year,month,day; or none for rows in order.",
            (said, name) => said with { DateColumn = name }),
        new("--date-form", "WORDS", $"What each of those columns holds: {TimeParts}.", SetDateForm) { Expected = $"a list of {TimeParts}" },
        Choice("--date-order", string.Join('|', ReadOptions.DateOrders), "The order in dates such as 01/02/03.",
            (said, index) => said with { DateOrder = (DateOrder)index }),
        Number("--year", "YEAR", "The year of rows that have none; none for a typical year.",
            text => text == TimeChoice.NoColumn ? Stamp.NoYear : Whole(text, 1800, 2200), "a year from 1800 to 2200, or none",
            (said, year) => said with { Year = (int)year }),
        Choice("--stamp", "start|middle|end", "Which part of its interval a time stamp marks.", (said, index) => said with { Stamp = (StampPosition)index }),
        Number("--time-zone", "ZONE", "The zone of stamps that carry none: UTC, or hours ahead of it.",
            Hours, Zone, (said, hours) => said with { StampOffsetHours = hours }),
        Number("--utc-offset", "HOURS", "The station's standard time, to whose days sub-daily rows are summed.",
            Hours, Zone, (said, hours) => said with { UtcOffsetHours = hours }),
        Number("--completeness", "PERCENT", "How much of a day's H0 sub-daily rows must cover. Default: 98.",
            text => Between(text.TrimEnd('%'), 10, 100), "a percentage from 10 to 100", (said, percent) => said with { Completeness = percent / 100 }));

    private static ReadOption[] OfValues() => In(
        "Radiation and sunshine",
        [
            .. Quantity.Solar.SelectMany(Of),
            Choice("--running-total", string.Join('|', Totals.Select(quantity => quantity.Option)), "Each row holds the total so far. May be repeated.",
                (said, index) => said.With(Totals[index], said[Totals[index]] with { IsRunning = true })) with { Repeats = true },
            new("--carpentras", "A,B", "The constants of the rule by which --derive-sunshine judges a row. Default: 0.73,0.06.", SetCarpentras)
                { Expected = "A from 0.3 to 1.2 and B from -0.3 to 0.3, as in 0.73,0.06" },
            Many("--missing", "CODE", "A further code for no value.", (said, code) => said with { Missing = [.. said.Missing, code] }),
        ]);

    private static ReadOption[] OfWeather() => In(
        "Weather",
        [
            .. Quantity.Weather.SelectMany(Of),
            Number("--wind-height", "METRES", "The anemometer's height, from which wind is reduced to 2 m. Default: 2, or the format's.",
                text => Between(text.TrimEnd('m'), 0.5, 100), "a height from 0.5 to 100 m", (said, metres) => said with { WindHeight = metres }),
        ]);

    private static ReadOption[] In(string group, params ReadOption[] options) => Array.ConvertAll(options, option => option with { Group = group });

    private static ReadOptions? SetDateForm(ReadOptions said, string text)
    {
        TimePart?[] parts = Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), Spelling.Parse<TimePart>);
        return parts.Contains(null) ? null : said with { DateForm = [.. parts.OfType<TimePart>()] };
    }

    private static IEnumerable<ReadOption> Of(Quantity quantity)
    {
        string prefix = $"--{quantity.Option}";
        string held = quantity == Quantity.Direct ? "direct normal irradiance, from which sunshine is counted" : quantity.Name;
        yield return new($"{prefix}-column", "COLUMN", $"The column of {held}, or none.",
            (said, name) => said.With(quantity, said[quantity] with { Column = name }));
        if (!quantity.IsArchived)
        {
            yield break;
        }

        string[] units = [.. quantity.Units.Select(unit => unit.Name)];
        string listed = string.Join(", ", units);
        ReadOptions? SetUnit(ReadOptions said, string name) =>
            Unit.Named(name, quantity.Units) is { } unit ? said.With(quantity, said[quantity] with { Unit = unit }) : null;
        string help = quantity.Combination == Combination.Sum ? $"{listed}; add /month for monthly totals." : $"{listed}.";
        yield return new($"{prefix}-unit", "UNIT", help, SetUnit) { Expected = $"one of {listed}", Words = units };
        yield return Number($"{prefix}-scale", "FACTOR", $"Multiplies {quantity.Name} before its unit applies.",
            text => Between(text, 1e-12, 1e12), "a positive number", (said, scale) => said.With(quantity, said[quantity] with { Scale = scale }));
    }

    private static ReadOption Date(string name, string help, Func<DateSpan, DateSpan, DateSpan> set)
    {
        ReadOptions? Set(ReadOptions said, string text) =>
            DateSelection.ParseDate(text) is { } date ? said with { Dates = said.Dates with { Period = set(said.Dates.Period, date) } } : null;

        return new(name, "DATE", help, Set) { Expected = "a date that exists, written as 2024-06-21, 2024-06 or 2024" };
    }

    private static ReadOptions? Exclude(ReadOptions said, string text) =>
        DateSelection.ParseSpan(text) is { } span ? said with { Dates = said.Dates with { Excluded = [.. said.Dates.Excluded, span] } } : null;

    private static ReadOptions? SetCarpentras(ReadOptions said, string text) =>
        text.Split(',') is [var first, var second] && Between(first, 0.3, 1.2) is { } a && Between(second, -0.3, 0.3) is { } b
            ? said with { Carpentras = (a, b) }
            : null;

    private static ReadOption Many(string name, string value, string help, Func<ReadOptions, string, ReadOptions?> set) =>
        new(name, value, help + " May be repeated.", set) { Repeats = true };

    private static ReadOption Number(
        string name, string value, string help, Func<string, double?> parse, string expected, Func<ReadOptions, double, ReadOptions> set) =>
        new(name, value, help, (said, text) => parse(text) is { } number ? set(said, number) : null) { Expected = expected };

    private static ReadOption Choice(string name, string words, string help, Func<ReadOptions, int, ReadOptions> set) =>
        Number(name, words, help, text => Array.IndexOf(words.Split('|'), text.ToLowerInvariant()) is >= 0 and int index ? index : null,
            $"one of {words.Replace("|", ", ")}", (said, index) => set(said, (int)index)) with
        { Words = words.Split('|') };

    private static double? Between(string text, double least, double most) =>
        Numbers.TryParse(text, out double value) && value >= least && value <= most ? value : null;

    private static double? Whole(string text, int least, int most) => Numbers.IsDigits(text) ? Between(text, least, most) : null;

    private static double? Hours(string text) => Between(text, -12, 14) ?? (Dates.OffsetOf(text) / 3600.0);
}
