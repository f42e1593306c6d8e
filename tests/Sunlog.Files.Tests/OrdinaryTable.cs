using System.Globalization;
using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

/// <summary>A synthetic table as a person or a program might have written it, and the days that it holds.</summary>
/// <param name="Text">The file.</param>
/// <param name="Options">What a user would give beside the file, as <c>--lat=52</c>.</param>
/// <param name="Days">The truth.</param>
/// <param name="SaysAll">Whether the table leaves nothing open, so that it may not be refused.</param>
internal sealed record OrdinaryTable(string Text, string[] Options, List<Observation> Days, bool SaysAll)
{
    private static readonly string[] DateHeadings = ["date", "Date", "DATE", "Datum", "Fecha", "Data", "day", "Tarih", "Dato", "when"];

    private static readonly string[] DateForms =
        ["yyyy-MM-dd", "yyyyMMdd", "dd.MM.yyyy", "d/M/yyyy", "M/d/yyyy", "d MMM yyyy", "dd-MMM-yyyy", "yyyy/MM/dd", "yyyy-MM-dd 00:00", "dd/MM/yy"];

    private static readonly string[] DateParts = ["year|month|day", "YEAR|MO|DY", "Jahr|Monat|Tag", "Año|Mes|Día", "rok|měsíc|den", "År|Månad|Dag"];

    private static readonly string[] RadiationHeadings =
    [
        "radiation", "Global radiation", "Solar Radiation", "GHI", "Rs", "H", "SRAD", "Rg", "Globalstrahlung", "Radiación solar", "solar_rad",
        "Rayonnement global", "Incoming shortwave", "Globální záření", "Promieniowanie", "Global Radyasyon", "Globalstrålning", "SOLARRADTOT",
    ];

    private static readonly string[] SunshineHeadings =
    [
        "sunshine", "Sunshine duration", "sun", "n", "SSH", "Bright sunshine", "Sonnenscheindauer", "Insolación", "Ensoleillement", "SunDur",
        "Horas de sol", "Sluneční svit", "Usłonecznienie", "Güneşlenme", "Solskenstid",
    ];

    // Each with the size of 1 in MJ/m² or hours. The first is what a table without a unit is taken to be in.
    private static readonly (string Name, double Size)[] RadiationUnits =
    [
        ("MJ/m2", 1), ("MJ m-2 d-1", 1), ("MJ/m²/day", 1), ("MJ/sq.m", 1), ("J/cm2", 0.01), ("kJ/m2", 0.001), ("kWh/m2", 3.6), ("Wh/m^2", 0.0036),
        ("W/m2", 0.0864), ("langleys", 0.04184), ("cal/cm2", 0.04184), ("Btu/ft2", 0.011356527), ("watts per square metre", 0.0864), ("mm", 2.45),
    ];

    private static readonly (string Name, double Size)[] SunshineUnits =
        [("h", 1), ("hours", 1), ("hrs/day", 1), ("hod", 1), ("Std.", 1), ("min", 1 / 60.0), ("0.1 h", 0.1), ("seconds", 1 / 3600.0)];

    private static readonly string[] Remarks = ["", "", "", "", "in", "obs", "CMP11", "daily", "avg", "a", "stn 4", "A/B"];

    private static readonly string[] Titles =
    [
        "", "", "", "", "Weather at the field station", "# exported from the logger", "Daily values of sunshine and radiation",
        "Radiation: read every minute in W/m2", "For radiation in kWh/m2 see the other file", "Sunshine recorder (Campbell-Stokes) at 12 m",
        "Monthly totals of radiation are in the yearbook", "Station: Hill 2\nObserver: on leave in May", "Sunshine is burnt in minutes on the card",
    ];

    private static readonly (string Heading, Func<Observation, double, object> Cell)[] Others =
    [
        ("radn", (day, _) => day.Radiation * 0.6),
        ("Net radiation", (day, _) => day.Radiation * 0.55),
        ("Ra", (day, latitude) => Sky.Geometry(latitude, day.Date).Extraterrestrial),
        ("Day length", (day, latitude) => Sky.Geometry(latitude, day.Date).Length),
        ("Sunshine %", (day, latitude) => 100 * day.Sunshine / Sky.Geometry(latitude, day.Date).Length),
        ("Weekday", (day, _) => day.Date.ToString("ddd", CultureInfo.InvariantCulture)),
        ("sun flag", (_, _) => "ok"),
        ("Tmax", (day, _) => 70.0 + day.Date.Day),
        ("rain (pts)", (day, _) => day.Date.Day % 5 * 1.0),
        ("Wind", (_, _) => "calm"),
        ("RH", (day, _) => 60.0 + day.Date.Day),
        ("rad2", (day, _) => day.Date.Day * 30.0),
        ("PAR", (day, _) => day.Radiation * 2.05),
        ("Diffuse", (day, _) => day.Radiation * 0.4),
    ];

    public static OrdinaryTable Make(int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

        double latitude = Any(-35, -18, 6, 24, 41, 52);
        List<Observation> days = Sky.Days(latitude, Any(45, 120, 400), Any(0.4, 0.55, 0.7), Any("1987-06-01", "2001-01-01", "2019-10-14"), seed);
        string separator = Any(",", ",", ";", "\t");
        var numbers = new NumberFormatInfo { NumberDecimalSeparator = separator == ";" ? Any(",", ".") : "." };
        string Spell(object cell) => cell is double number ? number.ToString("0.####", numbers) : $"{cell}";

        (string Heading, Func<Observation, object> Cell, bool SaysAll, double Size) Measured(
            string[] headings, (string Name, double Size)[] units, Func<Observation, double?> value)
        {
            (string heading, string remark, (string unit, double size)) = (Any(headings), Any(Remarks), Any(units));
            string form = Any("{0} ({1})", "{0} ({1})", "{0} [{1}]", "{0} {1}", "{0}", "{0}");
            size = form == "{0}" && random.Next(5) > 0 ? 1 : size;
            form = form == "{0}" && remark.Length > 0 ? $"{{0}} ({remark})" : form;
            return (string.Format(null, form, heading, unit), day => value(day) / size, size == 1 || form.Contains("{1}"), size);
        }

        var radiation = Measured(RadiationHeadings, RadiationUnits, day => day.Radiation);
        var sunshine = Measured(SunshineHeadings, SunshineUnits, day => day.Sunshine);
        (string Heading, Func<Observation, object> Cell)[] columns =
        [
            (radiation.Heading, radiation.Cell),
            (sunshine.Heading, sunshine.Cell),
            .. Others.Where(_ => random.Next(7) == 0).Select(other => (other.Heading, (Func<Observation, object>)(day => other.Cell(day, latitude)))),
        ];
        random.Shuffle(columns);

        (string dateHeading, string dateForm) = random.Next(4) == 0 ? (Any(DateParts), "yyyy|M|d") : (Any(DateHeadings), Any(DateForms));
        (DateOnly gap, string noValue) = (days[random.Next(1, days.Count)].Date, Any("", "NA", "-999", "-99.9", "---"));
        string Row(Observation day) => string.Join(separator, [
            .. day.Date.ToDateTime(default).ToString(dateForm, CultureInfo.InvariantCulture).Split('|'),
            .. columns.Select(column => day.Date == gap ? noValue : Spell(column.Cell(day)))]);

        string header = string.Join(separator, [.. dateHeading.Split('|'), .. columns.Select(column => column.Heading)]);
        string[] lines = [Any(Titles), header, .. days.Select(Row), Any("", "", "Source: made up")];
        string text = string.Join('\n', lines.Where(line => line.Length > 0)).ReplaceLineEndings(Any("\n", "\r\n")) + "\n";

        // A user who does not trust a unit to be known gives its size.
        bool isScaled = radiation.Size != 1 && random.Next(6) == 0;
        string[] options = isScaled ? [$"--lat={latitude}", $"--radiation-scale={radiation.Size}"] : [$"--lat={latitude}"];
        bool hasRival = columns.Any(column => column.Heading is "rad2") && radiation.Heading.StartsWith("SOLARRAD", StringComparison.Ordinal);
        bool saysAll = (radiation.SaysAll || isScaled) && sunshine.SaysAll && dateForm != "dd/MM/yy" && !hasRival;
        return new(text, options, days.FindAll(day => day.Date != gap), saysAll);
    }

    public bool IsIn(IReadOnlyList<Observation> read) => read.Count == Days.Count && read.Zip(Days).All(pair =>
        pair.First.Date == pair.Second.Date
        && pair.First.Radiation - pair.Second.Radiation is > -0.001 and < 0.001
        && pair.First.Sunshine - pair.Second.Sunshine is > -0.001 and < 0.001);
}
