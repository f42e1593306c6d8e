namespace Sunlog.Files;

/// <summary>How the terms in a heading make it a quantity's. A rank of 0 is no match, and of two columns the higher rank is taken.</summary>
internal static class Vocabulary
{
    /// <summary>The rank of the air's temperature itself, which gives a day's extremes only from sub-daily rows.</summary>
    public const int Reading = 1;

    /// <summary>The rank of words that had to be split apart. Ranks between the whole numbers are guesses.</summary>
    public const double Guess = 1.5;

    private static readonly Term[] NotSolar = [Term.Flag, Term.NotSolar, Term.Greatest];

    /// <summary>Global radiation on a horizontal surface, as measured.</summary>
    public static double RadiationRank(Column column)
    {
        if (IsClearness(column))
        {
            return 1;
        }

        Phrase words = column.Words;
        string symbol = Symbol(column);
        bool hasUnit = StatedUnit.OfEnergy(column) is not null;
        double rank = Highest(
            (4, words.Have(Term.Global) || column.Stem.Are(Term.Global)),
            (3, words.Have(Term.Radiation, Term.RadiationCode) || column.Stem.Are(Term.RadiationCode)),
            (3, symbol is "H" or "G" or "Hm" or "Hg" or "Rg" or "RG" or "rg"),
            (2, words.Have(Term.Solar) && (hasUnit || StatedUnit.OfSunshine(column) is null)),
            (1.25, words.Have(Term.RadiationGuess)),
            (1, symbol is "h" || (hasUnit && (symbol is "Q" or "R" || words.Joined is { Length: <= 5 } and [.., 'm', '2']))));
        return rank == 0 || IsOtherRadiation(column, Term.Diffuse, Term.Difference, Term.Par) || NamesSunshine(column) ? 0 : rank;
    }

    public static double DiffuseRank(Column column)
    {
        bool isDiffuse = column.Words.Have(Term.Diffuse) || (column.Words.Have(Term.Difference) && StatedUnit.OfEnergy(column) is not null);
        return isDiffuse && !IsOtherRadiation(column, Term.Par) ? 2 : 0;
    }

    public static double ParRank(Column column) => column.Words.Have(Term.Par) && !IsOtherRadiation(column, Term.Diffuse, Term.Rain) ? 2 : 0;

    /// <summary>Sunshine as a duration or, ranked lower, as a share of the day's length.</summary>
    public static double SunshineRank(Column column)
    {
        Unit? unit = StatedUnit.OfSunshine(column);
        bool isShare = unit is { IsRate: true };
        string symbol = Symbol(column);
        double rank = Highest(
            (isShare ? 2 : 4, NamesSunshine(column) || symbol is "n"),
            (unit == Unit.Hours ? 3 : 2, symbol is "S" or "s" or "SS" or "ss"),
            (2, IsSunshineRatio(column)),
            (1, column.Words.Have(Term.Solar) && unit is { IsRate: false }));

        // "9 am" is when the day is read off, but "am" alone is its first half. H_sun is the sun's height.
        Phrase all = column.AllWords;
        bool IsHalfDay() => all.List is [.., var last] && Lexicon.Means(last, Term.HalfDay) && !column.Name.Any(char.IsAsciiDigit);
        bool IsOther() =>
            all.Have([.. NotSolar, Term.Normal, Term.NotSunshine]) || all.Are(Term.Global) || (!isShare && all.Have(Term.Possible));
        return rank == 0 || IsOther() || IsHalfDay() || all.List is ["h", "sun"] || StatedUnit.OfEnergy(column) is not null ? 0 : rank;
    }

    public static double DirectRank(Column column) =>
        column.Words.Have(Term.DirectNormal) && !column.AllWords.Have([.. NotSolar, Term.Least, Term.ClearSky]) ? 1 : 0;

    public static double ClearSkyRank(Column column)
    {
        bool isNamed = column.Words.Joined.StartsWith("clearsky", StringComparison.Ordinal) && StatedUnit.OfEnergy(column) is not null;
        return (isNamed && !column.Words.Have(Term.DirectNormal, Term.Diffuse)) || Symbol(column) is "Hc" ? 1 : 0;
    }

    /// <summary>The rank of a heading that has a term, and none of some others.</summary>
    public static Func<Column, double> Naming(Term term, params Term[] unless) =>
        column => column.Words.Have(term) && IsWeather(column, unless) ? 2 : 0;

    /// <summary>Likewise, but no extreme, and higher if it says that it is the mean.</summary>
    public static Func<Column, double> Mean(Term term, Term unless) =>
        column => Naming(term, Term.Greatest, Term.Least, unless)(column) * (column.Words.Have(Term.Mean) ? 1.5 : 1);

    public static Func<Column, double> Temperature(Term extreme) => column =>
    {
        (Term symbol, Term opposite) = extreme == Term.Greatest ? (Term.HighestTemperature, Term.Least) : (Term.LowestTemperature, Term.Greatest);
        bool isTemperature = column.Words.Have(Term.Temperature) || column.Stem.Are(Term.Temperature);
        double rank = Highest(
            (3, column.Words.Have(symbol) || column.Stem.Are(symbol) || (isTemperature && column.Words.Have(extreme))),
            (Reading, isTemperature && !column.Words.Have(opposite, Term.HighestTemperature, Term.LowestTemperature)));
        return rank > 0 && IsWeather(column, Term.NotAir, Term.DewPoint) ? rank : 0;
    };

    /// <summary>The humidity's mean, greatest or least.</summary>
    public static Func<Column, double> Humidity(Term statistic, params Term[] unless) => column =>
    {
        // HR is also an hour, and "In" is indoors.
        Phrase words = column.Words;
        bool hasInitials = column.Stem.Have(Term.HumidityInitials) && !words.Have(Term.Rain, Term.Sunshine, Term.Wind, Term.Temperature);
        bool isHumidity = (words.Have(Term.Humidity) || hasInitials) && column.Stem.List is not (["in", ..] or [.., "in"]);
        bool isMeant = isHumidity && IsWeather(column, [.. unless, Term.NotHumidity]);
        return isMeant ? Highest((3, words.Have(statistic)), (2, statistic == Term.Mean)) : 0;
    };

    public static bool NamesMeasurement(Column column) => RadiationRank(column) + SunshineRank(column) > 0;

    public static bool NamesTime(string cell) =>
        cell is [not ('-' or (>= '0' and <= '9')), ..] && new Phrase(cell).Are(Term.Date, Term.Year, Term.Month);

    public static bool IsClearness(Column column) => column.Stem.Are(Term.Clearness);

    public static bool IsSunshineRatio(Column column) =>
        WithoutBars(column).Replace(" ", "").Split('(', '[')[0].ToLowerInvariant() is "n/n" or "n_n" or "s/s0" or "s/so" or "s/smax" or "n/n0";

    private static double Highest(params (double Rank, bool Holds)[] rules) => rules.Max(rule => rule.Holds ? rule.Rank : 0);

    // After a slash, min is no minimum.
    private static bool IsOtherRadiation(Column column, params Term[] others) =>
        new Phrase(column.Text.Replace("/min", "")).Have([.. NotSolar, Term.Normal, Term.Least, Term.OtherRadiation, .. others]);

    private static bool IsWeather(Column column, params Term[] unless) =>
        !column.Words.Have(unless) && !new Phrase(column.Text.Replace("per hour", "")).Have(Term.Flag, Term.Normal, Term.NotWeather);

    private static bool NamesSunshine(Column column) =>
        column.Words.Have(Term.Sunshine) && !column.Words.Have(Term.Radiation) && StatedUnit.OfEnergy(column) is null;

    /// <summary>A heading's first word in its own letter case, since n is not N. A ratio such as H/H0 has none.</summary>
    private static string Symbol(Column column)
    {
        string[] parts = WithoutBars(column).Split([' ', '_', '(', '[', ','], 2);
        return parts is [_, ['/', ..]] || column.Words.List.Any(word => word is "h0" or "ho") ? "" : parts[0];
    }

    /// <summary>Papers mark a mean with a bar over its symbol.</summary>
    private static string WithoutBars(Column column) => column.Name.Replace("\u0304", "").Replace("\u0305", "");
}
