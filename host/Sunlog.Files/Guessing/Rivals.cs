namespace Sunlog.Files;

/// <summary>The columns that could hold a quantity, by their headings and by their values.</summary>
internal static class Rivals
{
    // Further apart, readings miss the day's extremes by too much.
    private const int LongestStepForExtremes = 3 * 3600;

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

        // Letters, flags and empty cells give way to measurements, and so does a percentage of one.
        Dictionary<Column, int> variety = Variety(grid, named, quantity);
        best = Best(named.Where(column => variety[column] > 0)) is [_, ..] filled ? filled : best;
        best = Array.FindAll(best, column => variety[column] > MostCodes) is [_, ..] varied ? varied : best;
        best = Array.FindAll(best, column => quantity.Share is null || !best.Any(whole => IsPercentage(grid, column, whole)));
        return [.. best.Where((column, index) => !best.Take(index).Any(earlier => Restates(grid, quantity, column, earlier)))];
    }

    /// <summary>
    /// Whether a heading of one letter means something else here: n also numbers or counts days, K is also kelvin,
    /// and in an energy balance G and H are fluxes of heat.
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

        double[] values = quantity == Quantity.Sunshine && column.Name == "n" ? grid.NumbersIn(column, grid.Sample) : [];
        bool rise = values.Zip(values.Skip(1)).All(pair => pair.Second > pair.First);
        return values.Length >= 6 && values.All(double.IsInteger) && (rise || values.All(value => value is >= 28 and <= 31));
    }

    /// <summary>Beside temperatures, a small h is the humidity if it keeps to 100 and is too much for MJ/m².</summary>
    private static bool IsHumidity(Grid grid, Column column) =>
        column.Text.Trim() == "h" && grid.Columns.Any(other => Quantity.MaxTemperature.Rank(other) > 0)
        && grid.NumbersIn(column) is [_, ..] values && values.Max() <= 100 && values.Average() > 45;

    /// <summary>For each column, how many different values it has, counted only until they are too many or too fine for flags.</summary>
    private static Dictionary<Column, int> Variety(Grid grid, Column[] columns, Quantity quantity)
    {
        HashSet<double>[] seen = Array.ConvertAll(columns, _ => new HashSet<double>());
        int[] counts = new int[columns.Length];
        using RowReader rows = grid.OpenData();
        while (counts.Min() <= MostCodes && rows.Read())
        {
            for (int index = 0; index < columns.Length; index++)
            {
                ReadOnlySpan<char> cell = rows[columns[index]];
                bool isValue = Numbers.TryParse(cell, out double number) && !(number < 0 && Numbers.IsMissingCode(number));
                bool isFine = isValue ? !double.IsInteger(number) : quantity == Quantity.Sunshine && Numbers.TryParseDuration(cell, out _);
                counts[index] += isFine ? MostCodes + 1 : isValue && counts[index] <= MostCodes && seen[index].Add(number) ? 1 : 0;
                counts[index] = Math.Min(counts[index], MostCodes + 1);
            }
        }

        return columns.Zip(counts).ToDictionary();
    }

    /// <summary>Whether two columns of weather have the same readings in different units, as far as rounding lets them.</summary>
    private static bool Restates(Grid grid, Quantity quantity, Column column, Column other)
    {
        if (!quantity.IsWeather || quantity.UnitOf(column) is not { } unit || quantity.UnitOf(other) is not { } otherUnit || unit == otherUnit)
        {
            return false;
        }

        double[] Converted(Column each, Unit from) => Array.ConvertAll(grid.NumbersIn(each), number => (number * from.Factor) + from.Zero);
        (double[] values, double[] others) = (Converted(column, unit), Converted(other, otherUnit));

        // Both may be rounded to whole numbers, but nobody rounds to whole inches.
        double rounding = Math.Min(unit.Factor + otherUnit.Factor, 2) / 2;
        return values.Length == others.Length && values.Distinct().Count() > MostCodes
            && values.Zip(others).All(pair => Math.Abs(pair.First - pair.Second) <= rounding);
    }

    /// <summary>Whether one column is another's hours as a percentage of a day that is from 4 to 24 hours long.</summary>
    private static bool IsPercentage(Grid grid, Column part, Column whole)
    {
        static double NumberIn(string cell) => Numbers.TryParse(cell, out double number) ? number : double.NaN;
        (double Part, double Whole)[] pairs =
            [.. grid.Head.Select(row => (NumberIn(row[part]), Whole: NumberIn(row[whole]))).Where(pair => pair.Whole >= 1)];
        return pairs.Length >= 5
            && pairs.Count(pair => pair.Part <= 105 && 100 * pair.Whole / pair.Part is >= 4 and <= 24.5) >= 0.9 * pairs.Length;
    }
}
