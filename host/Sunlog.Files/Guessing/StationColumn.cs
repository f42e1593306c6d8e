namespace Sunlog.Files;

/// <summary>Settles which column tells stations apart: by option, by format, by heading, or by having the station that is asked for.</summary>
internal static class StationColumn
{
    public static Recipe Choose(Recipe recipe, ReadOptions options)
    {
        Grid grid = recipe.Grid;
        Column? chosen = ColumnChoice.Find(grid, options.StationColumn);
        recipe = recipe with
        {
            StationId = chosen ?? recipe.StationId ?? grid.Called(Term.StationId),
            StationName = chosen is null ? recipe.StationName ?? grid.Called(Term.Station, Term.Place) : null,
        };
        bool isOpen = recipe is { StationId: null, StationName: null, ValuesKnown: false } && !options.OneStation;
        foreach (Column column in isOpen ? grid.Columns.Except(recipe.Time!.Used) : [])
        {
            bool isHeaded = column.Words.Have(Term.Station, Term.StationId) && !grid.Head.Any(row => row[column].Length == 0 && row.IsData);
            HashSet<string> names = (isHeaded || options.Station is not null) && MayName(grid, column, isHeaded) ? NamesIn(grid, column) : [];
            if (options.Station is { } wanted && names.Count > 1 && (isHeaded || names.Contains(wanted)))
            {
                return recipe with { StationId = column };
            }

            if (names.Count > 1 && isHeaded && !recipe.Filters.Any(filter => filter.Column == column))
            {
                string finding = $"{column} has {Wording.List([.. names], 3)}, and all rows are read as one station's.";
                recipe = recipe.Warning("doubtful-station", $"{finding} If they are several, name it with --station-column.");
            }
        }

        return recipe;
    }

    /// <summary>The other columns that may tell stations apart, where rows disagree about one time or a station is sought in vain.</summary>
    public static IEnumerable<Remedy> Remedies(Recipe recipe, bool isSought = false) => recipe.Grid.Columns
        .Where(column => (isSought || recipe is { StationId: null, StationName: null }) && recipe.RoleOf(column).Length == 0)
        .Where(column => MayName(recipe.Grid, column, isHeaded: !isSought))
        .Take(3)
        .Select(column => Remedy.Of($"{column} tells stations apart", "--station-column", recipe.Grid.NameOf(column)));

    /// <summary>Words; or numbers that repeat, under a heading that is no quantity's. "Station pressure" has numbers too.</summary>
    private static bool MayName(Grid grid, Column column, bool isHeaded)
    {
        bool AreCodes() => grid.Sample.All(row => row[column].Length > 2 && Numbers.IsDigits(row[column]))
            && grid.MostRowsPerValue([column]) > 1 && Quantity.Catalogue.All(quantity => quantity.Rank(column) == 0);

        static bool IsTime(string cell) => TimeDetection.IsDate(cell) || TimeDetection.IsDate($"2001-01-01 {cell}");

        return grid.Mostly(column, cell => cell.Any(char.IsLetter) && !Numbers.IsMissingWord(cell) && !IsTime(cell)) || (!isHeaded && AreCodes());
    }

    private static HashSet<string> NamesIn(Grid grid, Column column) =>
        new(grid.Rows().Select(row => row[column].ToString()).Distinct().Except(["", column.Name]).Take(Limits.Stations), StationName.Comparer);
}
