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

        bool mayBeHumidity = quantity == Quantity.Radiation && recipe.Options[quantity] is { Unit: null, Scale: 1 };
        columns = columns.Where(column => !(mayBeHumidity && IsHumidity(grid, column)));
        Column[] named = [.. columns.Where(column => IsNamed(quantity.Rank(column)) && !IsBelied(grid, quantity, column))];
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
            _ when quantity == Quantity.Sunshine => IsPercentage(values[column], values[other]),
            _ => other.Index < column.Index && Restates(quantity.UnitOf(column), values[column], quantity.UnitOf(other), values[other]),
        };

        best = Best(named.Where(column => values[column].Any(double.IsFinite))) is [_, ..] filled ? filled : best;
        best = Array.FindAll(best, IsVaried) is [_, ..] varied ? varied : best;
        return Array.FindAll(best, column => !best.Any(other => GivesWay(column, other)));
    }

    /// <summary>
    /// Whether a heading means something else here: n also numbers or counts days, K is also kelvin, rain may be a yes or no
    /// and wind a direction, and in an energy balance G and H are fluxes of heat.
    /// </summary>
    public static bool IsBelied(Grid grid, Quantity quantity, Column column)
    {
        if (quantity == Quantity.Radiation && Vocabulary.IsClearness(column))
        {
            return !column.AllWords.List.Contains("percent") && !grid.NumbersIn(column, grid.Sample).Any(value => value is > 0 and <= 1);
        }

        if (quantity == Quantity.Radiation && column.Words.List is ["g" or "h", ..] && !column.Words.Have(Term.Global, Term.Radiation))
        {
            return grid.Columns.Any(other => other.Words.List is ["le", ..] || (other.Words.List is ["rn", ..] && column.Words.List[0] == "g"));
        }

        if ((quantity == Quantity.Rain || quantity == Quantity.Wind) && quantity.UnitOf(column) is null && grid.NumbersIn(column) is [_, ..] numbers)
        {
            bool isYesOrNo = numbers.All(number => number is 0 or 1) && numbers.Sum() >= MostCodes && numbers.Contains(0);
            bool isDirection = numbers.Max() is > 330 and <= 360 && numbers.Average() > 60;
            return quantity == Quantity.Rain ? isYesOrNo : isDirection;
        }

        double[] values = quantity == Quantity.Sunshine && column.Name == "n" ? grid.NumbersIn(column, grid.Sample) : [];
        bool rise = values.Zip(values.Skip(1)).All(pair => pair.Second > pair.First);
        return values.Length >= 6 && values.All(double.IsInteger) && (rise || values.All(value => value is >= 28 and <= 31));
    }

    /// <summary>Beside temperatures, a small h is the humidity if it keeps to 100 and is too much for MJ/m².</summary>
    private static bool IsHumidity(Grid grid, Column column) =>
        column.Text.Trim() == "h" && grid.Columns.Any(other => Quantity.MaxTemperature.Rank(other) > 0)
        && grid.NumbersIn(column) is [_, ..] values && values.Max() <= 100 && values.Average() > 45;

    private static double[] ValuesIn(Grid grid, Quantity quantity, Column column)
    {
        bool areDurations = quantity == Quantity.Sunshine && grid.Head.Any(row => Numbers.TryParseDuration(row[column], out _));
        double Hours(RowReader row) => Numbers.TryParseDuration(row[column], out int seconds) ? seconds / 3600.0 : double.NaN;
        return [.. (areDurations ? grid.Rows().Select(Hours) : grid.AllNumbersIn(column)).Take(Limits.SurveyedRows)];
    }

    /// <summary>Whether two columns of weather have the same readings in different units, as far as rounding lets them.</summary>
    private static bool Restates(Unit? unit, double[] values, Unit? otherUnit, double[] others)
    {
        if (unit is null || otherUnit is null || unit == otherUnit || Unit.OfEnergy.Contains(unit))
        {
            return false;
        }

        // Both may be rounded to whole numbers, but nobody rounds to whole inches.
        double rounding = Math.Min(unit.Factor + otherUnit.Factor, 2) / 2;
        int agreeing = values.Zip(others).Count(pair => Math.Abs(unit.Convert(pair.First) - otherUnit.Convert(pair.Second)) <= rounding);
        return agreeing > 0 && agreeing >= 0.98 * values.Count(double.IsFinite);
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
