namespace Sunlog.Files;

/// <summary>Campbell Scientific's TOA5: lines for the logger, names, units and processing, then rows that are stamped at their end.</summary>
internal static class Toa5
{
    public static Recipe? Propose(RawTable table)
    {
        if (table.Head.SkipWhile(row => row[0] != "TOA5").Take(2).ToArray() is not [{ Cells: [_, var station, ..] }, var names])
        {
            return null;
        }

        Grid grid = Headings.Under(table, names, [.. table.Head.Where(row => row.Line > names.Line && row.Line <= names.Line + 2)]);
        var recipe = new Recipe(grid) { Format = "Campbell TOA5", Station = station.Length > 0 ? station : null, Stamp = StampPosition.End };
        recipe = SunlogExport.Describe(recipe with { Misleading = [.. grid.Columns.Where(column => IsMisleading(grid, column))] });

        // A program often stores one sensor twice, as a mean irradiance and as a total. The total is the logger's own integral.
        Column[] radiation = [.. grid.Columns.Where(column => Vocabulary.RadiationRank(column) > 1)];
        Column[] totals = [.. radiation.Where(column => Processed(column, "Tot") && StatedUnit.OfEnergy(column) is { IsRate: false })];
        Column[] means = [.. radiation.Where(column => Processed(column, "Avg"))];
        return totals.Length <= 1 && means.Length <= 1 && (totals.FirstOrDefault() ?? means.FirstOrDefault()) is { } chosen
            ? recipe.With(Quantity.Radiation, new(chosen, StatedUnit.OfEnergy(chosen)))
            : recipe;
    }

    /// <summary>
    /// The line of processing says what a name may not. A day's mean is not an extreme, nor one sample a day;
    /// and of the outputs of WindVector the scalar mean is the one, unless the program also stores a plain mean.
    /// </summary>
    private static bool IsMisleading(Grid grid, Column column)
    {
        bool isWind = Quantity.Wind.Rank(column) > 0;
        if (!Quantity.Weather.Any(quantity => quantity.Combination == Combination.Mean && quantity.Rank(column) > 0))
        {
            return false;
        }

        bool isDaily = grid.Sample.DistinctBy(row => Dates.Parse(row[0])?.Second).Count() == 1;
        bool hasPlainMean = isWind && grid.Columns.Any(other => Quantity.Wind.Rank(other) > 0 && Processed(other, "Avg"));
        return Processed(column, "Max") || Processed(column, "Min") || (Processed(column, "Smp") && isDaily) || (hasPlainMean && !Processed(column, "Avg"));
    }

    private static bool Processed(Column column, string how) => column.Below.EndsWith(how, StringComparison.Ordinal);
}
