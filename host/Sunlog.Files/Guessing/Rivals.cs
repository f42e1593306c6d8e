namespace Sunlog.Files;

/// <summary>The columns that could hold a quantity, by their headings and by their values.</summary>
internal static class Rivals
{
    // Further apart, readings miss the day's extremes by too much.
    public const int LongestStepForExtremes = 3 * 3600;

    // A column of flags has at most this many different whole numbers.
    private const int MostCodes = 3;

    /// <summary>Those of the highest rank.</summary>
    public static Column[] For(Recipe recipe, Quantity quantity, IEnumerable<Column> columns)
    {
        Grid grid = recipe.Grid;
        bool takesReadings = !quantity.IsWeather || recipe.Step <= LongestStepForExtremes;
        bool guesses = quantity.IsWeather || recipe.Options.Wariness < Wariness.OfHeadings;
        bool IsNamed(double rank) => rank > (takesReadings ? 0 : Vocabulary.Reading) && (guesses || double.IsInteger(rank));
        Column[] Best(IEnumerable<Column> some) => [.. some.GroupBy(quantity.Rank).MaxBy(rank => rank.Key) ?? Enumerable.Empty<Column>()];

        Column[] named = [.. columns.Where(column => IsNamed(quantity.Rank(column)) && !IsBelied(recipe, quantity, column))];
        Column[] best = named.Length <= 1 ? named : Best(named);
        if (named.Length <= 1 || (best is [var only] && grid.NumbersIn(only).Length > 0))
        {
            return best;
        }

        // Letters, flags and empty cells give way to measurements, and so do a copy, a part and a percentage of one.
        Dictionary<Column, double[]> values = named.ToDictionary(column => column, column => ValuesIn(grid, quantity, column));
        bool IsVaried(Column column) => values[column].Where(double.IsFinite).Distinct().ToArray() is var seen
            && (seen.Length > MostCodes || !seen.All(double.IsInteger));
        bool Within(Column part, Column whole) => quantity.UnitOf(part) == quantity.UnitOf(whole) && IsPart(values[part], values[whole]);
        bool GivesWay(Column column, Column other) => (Within(column, other), Within(other, column)) switch
        {
            (true, true) => other.Index < column.Index,
            (true, false) when quantity == Quantity.Rain => true,
            _ when quantity == Quantity.Sunshine && IsPercentage(values[column], values[other]) => true,
            _ when quantity.UnitOf(other) is null => false,
            _ => (quantity.UnitOf(column) is not { } own ? quantity.Units : other.Index < column.Index ? [own] : [])
                .Any(unit => unit != quantity.UnitOf(other) && Restates(recipe, quantity, (values[column], unit), (values[other], quantity.UnitOf(other)!))),
        };

        best = Best(named.Where(column => values[column].Any(double.IsFinite))) is [_, ..] filled ? filled : best;
        best = Array.FindAll(best, IsVaried) is [_, ..] varied ? varied : best;
        return Array.FindAll(best, column => !best.Any(other => GivesWay(column, other)));
    }

    /// <summary>Whether the values, or the other headings, show that a heading means something else here.</summary>
    public static bool IsBelied(Recipe recipe, Quantity quantity, Column column)
    {
        (IReadOnlyList<Column> others, double[] values) = (recipe.Grid.Columns, recipe.Grid.NumbersIn(column));
        bool isBare = values.Length > 0 && quantity.UnitOf(column) is null && recipe.Options[quantity] is { Unit: null, Scale: 1 };
        int falls = values.Zip(values.Skip(1)).Count(pair => pair.Second < pair.First);
        return (quantity.Option, column.Words.List) switch
        {
            // K is also kelvin.
            ("radiation", _) when Vocabulary.IsClearness(column) => !column.AllWords.List.Contains("percent") && !values.Any(value => value is > 0 and <= 1),

            // Beside temperatures, a small h is the humidity if it keeps to 100 and is too much for MJ/m².
            ("radiation", _) when column.Text.Trim() == "h" && isBare && values.Max() <= 100 && values.Average() > 45 =>
                others.Any(other => Quantity.MaxTemperature.Rank(other) > 0),

            // In an energy balance G and H are fluxes of heat.
            ("radiation", [("g" or "h") and var symbol, ..]) when !column.Words.Have(Term.Global, Term.Radiation) =>
                others.Any(other => other.Words.List is ["le", ..] || (other.Words.List is ["rn", ..] && symbol == "g")),

            // n also numbers or counts days.
            ("sunshine", ["n"]) => values.Length >= 6 && values.All(double.IsInteger)
                && ((falls == 0 && values.Distinct().Count() == values.Length) || values.All(value => value is >= 28 and <= 31)),

            // Rain may be a yes or no, or the water in the air, which never stops. Wind may be a direction.
            ("rain", _) when isBare => (values.All(value => value is 0 or 1) && values.Sum() >= MostCodes && values.Contains(0))
                || (recipe.Step is not null && values.Length >= 200 && values.Min() >= 0.1 && falls > 20),
            ("wind", _) when isBare => values.Max() is > 330 and <= 360 && values.Average() > 60,
            _ => false,
        };
    }

    private static double[] ValuesIn(Grid grid, Quantity quantity, Column column)
    {
        bool areDurations = quantity == Quantity.Sunshine && grid.Head.Any(row => Numbers.TryParseDuration(row[column], out _));
        double Hours(RowReader row) => Numbers.TryParseDuration(row[column], out int seconds) ? seconds / 3600.0 : double.NaN;
        return [.. (areDurations ? grid.Rows().Select(Hours) : grid.AllNumbersIn(column)).Take(Limits.SurveyedRows)];
    }

    /// <summary>Whether two columns have the same readings in different units, as far as rounding lets them.</summary>
    private static bool Restates(Recipe recipe, Quantity quantity, (double[] Values, Unit Unit) one, (double[] Values, Unit Unit) other)
    {
        double Converted(double value, Unit unit) => quantity.FollowsSun ? value * unit.Amount(recipe.Step ?? Stamp.SecondsPerDay) : unit.Convert(value);
        (double One, double Other)[] pairs =
            [.. one.Values.Zip(other.Values, (a, b) => (Converted(a, one.Unit), Converted(b, other.Unit))).Where(pair => double.IsFinite(pair.Item1))];

        // The weather may be rounded to whole numbers, but nobody rounds to whole inches.
        double rounding = quantity.FollowsSun ? 0.005 * pairs.Max(pair => (double?)pair.One) ?? 0 : Math.Min(one.Unit.Factor + other.Unit.Factor, 2) / 2;
        return pairs.Length > 0 && pairs.Count(pair => Math.Abs(pair.One - pair.Other) <= rounding) >= 0.98 * pairs.Length;
    }

    /// <summary>Whether one column never exceeds another and often is all of it, as rain is of precipitation.</summary>
    private static bool IsPart(double[] parts, double[] wholes) => !parts.Zip(wholes).Any(pair => pair.First > pair.Second + 1e-3)
        && parts.Zip(wholes).Count(pair => pair.First > 0 && pair.First > pair.Second - 1e-3) >= 0.3 * parts.Count(part => part > 0)
        && parts.Count(double.IsFinite) <= wholes.Count(double.IsFinite);

    /// <summary>Whether one column is another's hours as a percentage of a day that is from 4 to 24 hours long.</summary>
    private static bool IsPercentage(double[] parts, double[] wholes)
    {
        (double Part, double Whole)[] pairs = [.. parts.Zip(wholes).Where(pair => pair.Second >= 1 && double.IsFinite(pair.First))];
        return pairs.Length >= 5 && pairs.Count(pair => pair.Part <= 105 && 100 * pair.Whole / pair.Part is >= 4 and <= 24.5) >= 0.9 * pairs.Length;
    }
}
