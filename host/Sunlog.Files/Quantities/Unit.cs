namespace Sunlog.Files;

/// <summary>A unit of radiation or of sunshine.</summary>
/// <param name="Name">As it is given to an option.</param>
/// <param name="Factor">To J/m² or seconds of sunshine; for a rate, to W/m² or the sunny share of the time.</param>
/// <param name="IsRate">Whether a value is a mean over its row's time, not a sum.</param>
/// <param name="Spellings">How headings write it, without punctuation and divided by spaces.</param>
internal sealed record Unit(string Name, double Factor, bool IsRate, string Spellings)
{
    public static readonly Unit Megajoules = new("MJ/m2", 1e6, false, "mjm2 mj mjm mjsqm megajoules мджм2");
    public static readonly Unit JoulesPerSquareCentimetre = new("J/cm2", 1e4, false, "jcm2 jcm jsqcm joulescm2 joulecm2 jpercm2");
    public static readonly Unit Watts = new("W/m2", 1, true, "wm2 wm wsqm wperm2 wattm2 wattsm2 wattsmeter2 wattpersquaremetre watts w");
    public static readonly Unit Hours = new("h", 3600, false, "h hr hrs hour hours std stunden zehntelstunden uur uren hora horas heure heures ore timmar jam 小時 小时 時間 시간");
    public static readonly Unit TenthsOfHours = new("0.1h", 360, false, "");
    public static readonly Unit Minutes = new("min", 60, false, "min mins minute minutes minuten minutos");
    public static readonly Unit Seconds = new("s", 1, false, "s sec secs second seconds sekunden");
    public static readonly Unit Fraction = new("fraction", 1, true, "fraction frac ratio relative rel");
    public static readonly Unit Percent = new("percent", 0.01, true, "percent pct percentage");

    /// <summary>7.30 for seven and a half hours.</summary>
    public static readonly Unit HoursPointMinutes = new("h.mm", 3600, false, "");

    /// <summary>Radiation as K, a share of H0.</summary>
    public static readonly Unit Clearness = new("H/H0", 1, true, "clearness") { IsClearness = true };

    /// <summary>The water that the radiation would evaporate, at FAO-56's 2.45 MJ/m² a millimetre.</summary>
    public static readonly Unit Evaporation = new("mm", 2.45e6, false, "mm mmday mmd") { IsRare = true };

    /// <summary>Those that mean radiation wherever they stand.</summary>
    public static IReadOnlyList<Unit> OfEnergy { get; } =
    [
        Megajoules,
        JoulesPerSquareCentimetre,
        new("kJ/m2", 1e3, false, "kjm2 kj kjm kjsqm"),
        new("kWh/m2", 3.6e6, false, "kwhm2 kwh kwhm kwhr kwhrm2 kwhsqm"),
        new("Wh/m2", 3600, false, "whm2 wh whm whr whrm2 whsqm"),
        Watts,

        // The thermochemical calorie, as the WMO has it. The kilocalorie and the Btu are those of the International Table.
        new("langley", 41840, false, "langley langleys ly calcm2 calcm"),
        new("J/m2", 1, false, "jm2"),
        new("kW/m2", 1e3, true, "kwm2 kw"),
        new("Btu/ft2", 11356.527, false, "btuft2 btusqft btuft") { IsRare = true },
        new("kcal/m2", 4186.8, false, "kcalm2") { IsRare = true },
        new("kcal/cm2", 4.1868e7, false, "kcalcm2") { IsRare = true },
        new("mWh/cm2", 36000, false, "mwhcm2 mwhrcm2") { IsRare = true },
        new("mW/cm2", 10, true, "mwcm2") { IsRare = true },
    ];

    public static IReadOnlyList<Unit> OfRadiation { get; } = [.. OfEnergy, Evaporation, Clearness];

    public static IReadOnlyList<Unit> OfSunshine { get; } =
    [
        Hours,
        Percent,
        Fraction,
        TenthsOfHours,
        Minutes,
        Seconds,
        HoursPointMinutes,
    ];

    /// <summary>Whether a monthly value is the month's total, not its mean day.</summary>
    public bool IsPerMonth { get; private init; }

    public bool IsClearness { get; private init; }

    /// <summary>Where a common unit fits as well, this one is named after it.</summary>
    public bool IsRare { get; init; }

    /// <summary>Where its 0 lies on the scale of a day's value.</summary>
    public double Zero { get; init; }

    /// <summary>The unit that an option names.</summary>
    public static Unit? Named(string name, IReadOnlyList<Unit> units) => name.EndsWith("/month", StringComparison.Ordinal)
        ? (Named(name[..^"/month".Length], units) is { IsRate: false, IsPerMonth: false } sum ? sum.PerMonth() : null)
        : units.FirstOrDefault(unit => unit.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? Multiple(name, units) ?? Find(name, units);

    /// <summary>The unit in a heading such as "Rad (0.1 MJ m-2 d-1)" or "sunshine_min", with its factor and its time.</summary>
    public static Unit? Find(string text, IReadOnlyList<Unit> units)
    {
        IReadOnlyList<string> words = new Phrase(text.Replace("0.1", "0.1 ").Replace("0.01", "0.01 ")).List;

        // The longest run of words first, so that "kW h m-2" is not taken for kW. In "sunshine hours %" the share counts.
        for (int length = Math.Min(4, words.Count); length > 0; length--)
        {
            foreach (Unit unit in units.OrderBy(unit => unit != Percent && unit != Fraction))
            {
                for (int start = 0; start + length <= words.Count; start++)
                {
                    string run = string.Concat(words.Skip(start).Take(length));
                    if (Phrase.IsAmong(run, unit.Spellings) || (run.Length > 4 && Phrase.IsAmong(WithoutDay(run), unit.Spellings)))
                    {
                        // kWh/ft2 is not kWh/m2.
                        string next = start + length < words.Count ? words[start + length] : "";
                        return Phrase.IsAmong(next, "ft ft2 sqft cm cm2 dm2 in2 ha") ? null : UnitQualifiers.Apply(unit, text, words[start], next);
                    }
                }
            }
        }

        return null;
    }

    /// <summary>J/m², or seconds of sunshine, for a value of 1 in a row that spans this long.</summary>
    public double Amount(double rowSeconds) => IsRate ? Factor * rowSeconds : Factor;

    public Unit Times(double scale) => this with { Name = $"{scale} {Name}", Factor = Factor * scale, Spellings = "" };

    public Unit PerMonth() => this with { Name = $"{Name}/month", IsPerMonth = true };

    /// <summary>In a heading "10 min" may be a period, but in an option it is a unit.</summary>
    private static Unit? Multiple(string name, IReadOnlyList<Unit> units) =>
        name.Split(' ', 2) is [var number, var rest] && Numbers.TryParseWhole(number, out int count) && count > 1 ? Find(rest, units)?.Times(count) : null;

    private static string WithoutDay(string run) => run.EndsWith("day", StringComparison.Ordinal) ? run[..^3] : run.TrimEnd('d');
}
