namespace Sunlog.Files;

/// <summary>Steps that many formats take in writing their recipe.</summary>
internal static class RecipeSteps
{
    /// <summary>The WMO's height for an anemometer in metres, to which weather services keep where they can.</summary>
    public const double StandardMast = 10;

    /// <summary>Changes how a quantity's column is read, if there is one.</summary>
    public static Recipe Refine(this Recipe recipe, Quantity quantity, Func<ValueColumn, ValueColumn> change) =>
        recipe[quantity] is { } values ? recipe.With(quantity, change(values)) : recipe;

    /// <summary>Changes how each column that has been taken is read.</summary>
    public static Recipe RefineAll(this Recipe recipe, Func<ValueColumn, ValueColumn> change) =>
        recipe.Quantities.Aggregate(recipe, (refined, quantity) => refined.Refine(quantity, change));

    public static Recipe TakeWind(this Recipe recipe, Unit unit, double height, params string[] headings) =>
        recipe[Quantity.Wind] is null ? recipe.Take(Quantity.Wind, unit, headings).Refine(Quantity.Wind, wind => wind with { Height = height }) : recipe;

    /// <summary>The highest and lowest temperature in °C. A heading in both lists is that of sub-daily readings.</summary>
    public static Recipe TakeExtremes(this Recipe recipe, string[] highest, string[] lowest) =>
        recipe.Take(Quantity.MaxTemperature, WeatherUnits.Celsius, highest).Take(Quantity.MinTemperature, WeatherUnits.Celsius, lowest);

    /// <summary>The mean, highest and lowest relative humidity in percent.</summary>
    public static Recipe TakeHumidity(this Recipe recipe, string[] mean, string[] highest, string[] lowest) => recipe
        .Take(Quantity.Humidity, WeatherUnits.Percent, mean)
        .Take(Quantity.MaxHumidity, WeatherUnits.Percent, highest)
        .Take(Quantity.MinHumidity, WeatherUnits.Percent, lowest);

    /// <summary>Cloud in the WMO's code, where 9 is a sky that could not be seen.</summary>
    public static Recipe TakeOktas(this Recipe recipe, params string[] headings) =>
        recipe.Take(Quantity.Cloud, WeatherUnits.Oktas, headings).Refine(Quantity.Cloud, cloud => cloud with { Missing = ["9"] });

    /// <summary>For a format of coded headings, to which a user may have added a column of radiation or sunshine under a plain one.</summary>
    public static Recipe KnownUnlessAddedTo(this Recipe recipe)
    {
        IEnumerable<Column> others = recipe.Grid.Columns.Except(recipe.Quantities.Select(quantity => recipe[quantity]!.Column));
        return recipe with { ValuesKnown = recipe.Quantities.Any() && !others.Any(Vocabulary.NamesMeasurement) };
    }

    /// <summary>Seconds ahead of UTC, for a zone that is written in hours.</summary>
    public static int? Zone(string hours) =>
        Numbers.TryParse(hours, out double ahead) && Math.Abs(ahead) <= 14 ? (int)Math.Round(ahead * 3600) : null;

    /// <summary>The unit of a sum in a table whose rows may be months.</summary>
    public static Unit PerMonthIf(this Unit unit, bool monthly) => monthly ? unit.PerMonth() : unit;

    /// <summary>For a format whose columns are known by their place: names for some of them, by number from 0.</summary>
    public static Grid WithColumns(this RawTable table, Row first, Dictionary<int, string> names) =>
        table.WithColumns(first.Line, first.Cells.Select((_, index) => names.GetValueOrDefault(index, "")));

    /// <summary>For a format that has no header: names for its columns, from the first line of data on.</summary>
    public static Grid WithColumns(this RawTable table, int firstLine, params IEnumerable<string> names) =>
        new(table, null, [.. names.Select((name, index) => new Column(index, name))], firstLine);
}
