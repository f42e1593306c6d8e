namespace Sunlog.Files;

/// <summary>A unit of a quantity. Its spellings are in the tables of the languages.</summary>
/// <param name="Name">As it is given to an option.</param>
/// <param name="Factor">To J/m² or seconds of sunshine; for a rate, to W/m² or the sunny share of the time.</param>
/// <param name="IsRate">Whether a value is a mean over its row's time, not a sum.</param>
internal sealed record Unit(string Name, double Factor, bool IsRate)
{
    // As in "kilowatt hours per square metre per day".
    private const int LongestRun = 7;

    public static readonly Unit Megajoules = new("MJ/m2", 1e6, false);
    public static readonly Unit JoulesPerSquareCentimetre = new("J/cm2", 1e4, false);
    public static readonly Unit Kilojoules = new("kJ/m2", 1e3, false);
    public static readonly Unit Watts = new("W/m2", 1, true);
    public static readonly Unit Hours = new("h", 3600, false);
    public static readonly Unit TenthsOfHours = new("0.1h", 360, false) { Plain = Hours };
    public static readonly Unit Minutes = new("min", 60, false);
    public static readonly Unit Seconds = new("s", 1, false);
    public static readonly Unit Fraction = new("fraction", 1, true) { Spelling = "share" };
    public static readonly Unit Percent = new("percent", 0.01, true);

    /// <summary>7.30 for seven and a half hours.</summary>
    public static readonly Unit HoursPointMinutes = new("h.mm", 3600, false);

    /// <summary>Radiation as K, a share of H0.</summary>
    public static readonly Unit Clearness = new("H/H0", 1, true) { IsClearness = true };

    /// <summary>The water that the radiation would evaporate, at FAO-56's 2.45 MJ/m² a millimetre.</summary>
    public static readonly Unit Evaporation = new("mm", 2.45e6, false) { IsRare = true };

    /// <summary>Those that mean radiation wherever they stand.</summary>
    public static IReadOnlyList<Unit> OfEnergy { get; } =
    [
        Megajoules,
        JoulesPerSquareCentimetre,
        Kilojoules,
        new("kWh/m2", 3.6e6, false),
        new("Wh/m2", 3600, false),
        Watts,

        // The thermochemical calorie, as the WMO has it. The kilocalorie and the Btu are those of the International Table.
        new("langley", 41840, false),
        new("J/m2", 1, false),
        new("kW/m2", 1e3, true),
        new("Btu/ft2", 11356.527, false) { IsRare = true },
        new("kcal/m2", 4186.8, false) { IsRare = true },
        new("kcal/cm2", 4.1868e7, false) { IsRare = true },
        new("mWh/cm2", 36000, false) { IsRare = true },
        new("mW/cm2", 10, true) { IsRare = true },
    ];

    public static IReadOnlyList<Unit> OfRadiation { get; } = [.. OfEnergy, Evaporation, Clearness];

    public static IReadOnlyList<Unit> OfSunshine { get; } = [Hours, Percent, Fraction, TenthsOfHours, Minutes, Seconds, HoursPointMinutes];

    /// <summary>Whether a monthly value is the month's total, not its mean day.</summary>
    public bool IsPerMonth { get; private init; }

    public bool IsClearness { get; private init; }

    /// <summary>Where a common unit fits as well, this one is named after it.</summary>
    public bool IsRare { get; init; }

    /// <summary>Where its 0 lies on the scale of a day's value.</summary>
    public double Zero { get; init; }

    /// <summary>The unit of which this is a multiple.</summary>
    public Unit? Plain { get; private init; }

    /// <summary>What the languages' tables call it.</summary>
    private string Spelling { get; init; } = Name;

    /// <summary>The unit that an option names.</summary>
    public static Unit? Named(string name, IReadOnlyList<Unit> units) => name.EndsWith("/month", StringComparison.Ordinal)
        ? (Named(name[..^"/month".Length], units) is { IsRate: false, IsPerMonth: false } sum ? sum.PerMonth() : null)
        : units.FirstOrDefault(unit => unit.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? Multiple(name, units) ?? Find(name, units);

    /// <summary>The unit in a heading such as "Rad (0.1 MJ m-2 d-1)" or "sunshine_min", with its factor and its time.</summary>
    public static Unit? Find(string text, IReadOnlyList<Unit> units)
    {
        IReadOnlyList<string> words = new Phrase(text.Replace("0.1", "0.1 ").Replace("0.01", "0.01 ")).List;
        string[] symbols = [.. words.Select(Lexicon.SymbolOf)];

        // The longest run of words first, so that "kW h m-2" is not taken for kW. In "sunshine hours %" the share counts.
        IEnumerable<(Unit Unit, int Start, int End)> runs =
            from length in Enumerable.Range(1, Math.Min(LongestRun, symbols.Length))
            from start in Enumerable.Range(0, symbols.Length - length + 1)
            where symbols[start].Length > 0 && symbols[start + length - 1].Length > 0
            let unit = Spelled(string.Concat(symbols.AsSpan(start, length)), units)
            where unit is not null
            orderby length descending, unit.Precedence(units)
            select (unit, start, start + length);
        if (runs.FirstOrDefault() is not ({ } found, int at, int end))
        {
            return null;
        }

        // kWh/ft2 is not kWh/m2.
        int next = Array.FindIndex(symbols, end, symbol => symbol.Length > 0);
        bool isOtherArea = next >= 0 && symbols[next] is "ft" or "ft2" or "sqft" or "sq" or "cm" or "cm2" or "dm2" or "in2" or "ha";
        return isOtherArea ? null : UnitQualifiers.Apply(found, text, words[at], next < 0 ? "" : words[next]);
    }

    /// <summary>Whether some symbols, run together, are one of its spellings.</summary>
    public bool IsSpelled(string symbols) => Lexicon.UnitsSpelled(symbols).Contains(Spelling);

    /// <summary>J/m², or seconds of sunshine, for a value of 1 in a row that spans this long.</summary>
    public double Amount(double rowSeconds) => IsRate ? Factor * rowSeconds : Factor;

    /// <summary>A value on the scale of a day's.</summary>
    public double Convert(double value) => (value * Factor) + Zero;

    public Unit Times(double scale) => this with { Name = $"{scale} {Name}", Factor = Factor * scale, Spelling = "", Plain = this };

    public Unit PerMonth() => this with { Name = $"{Name}/month", IsPerMonth = true };

    /// <summary>In a heading "10 min" may be a period, but in an option it is a unit.</summary>
    private static Unit? Multiple(string name, IReadOnlyList<Unit> units) =>
        name.Split(' ', 2) is [var number, var rest] && Numbers.TryParseWhole(number, out int count) && count > 1 ? Find(rest, units)?.Times(count) : null;

    private static Unit? Spelled(string run, IReadOnlyList<Unit> units)
    {
        run = run.Replace("sqm", "m2").Replace("sqcm", "cm2").Replace("sqft", "ft2").Replace("msq", "m2");
        string withoutDay = run.EndsWith("day", StringComparison.Ordinal) ? run[..^3] : run.TrimEnd('d');
        List<string> names = [.. Lexicon.UnitsSpelled(run), .. Lexicon.UnitsSpelled(run.Length > 4 ? withoutDay : "")];
        return names.Count == 0 ? null : units.FirstOrDefault(unit => names.Contains(unit.Spelling));
    }

    private int Precedence(IReadOnlyList<Unit> units) =>
        this == Percent || this == Fraction ? -1 : units.TakeWhile(unit => unit != this).Count();
}
