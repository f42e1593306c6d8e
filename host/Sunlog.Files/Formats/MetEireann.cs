namespace Sunlog.Files;

/// <summary>Met Éireann's hourly, daily and monthly files. The columns differ by station; the name and site stand above a legend.</summary>
internal static class MetEireann
{
    public static Recipe? Propose(RawTable table)
    {
        Grid? grid = Headings.With(table, "date", "ind") ?? Headings.With(table, "date", "glorad") ?? Headings.With(table, "year", "month", "sun");
        bool titled = table.Head is [var name, var height, ..]
            && name[0].StartsWith("Station Name:", StringComparison.Ordinal) && height[0].StartsWith("Station Height:", StringComparison.Ordinal);
        if (grid is null || !(titled || grid.Named("maxtp") is not null))
        {
            return null;
        }

        var recipe = new Recipe(grid)
        {
            Format = "Met Éireann data",
            ValuesKnown = true,
            Stamp = grid.HasTimes(grid.Named("date")) ? StampPosition.End : null,
            StampOffset = 0,
        };
        bool monthly = grid.Named("date") is null;

        // In a monthly file maxtp and mintp are the month's extremes, and mnmax and mnmin the means of the days'.
        return recipe.WithPreamble()
            .TakeExtremes(monthly ? ["mnmax"] : ["maxtp", "maxt", "temp"], monthly ? ["mnmin"] : ["mintp", "mint", "temp"])
            .Take(Quantity.Rain, WeatherUnits.Millimetres.PerMonthIf(monthly), "rain")
            .Take(Quantity.Humidity, WeatherUnits.Percent, "rhum")
            .Take(Quantity.DewPoint, WeatherUnits.Celsius, "dewpt")
            .Take(Quantity.VapourPressure, WeatherUnits.Hectopascals, "vappr")
            .TakeOktas("clamt")
            .TakeWind(WeatherUnits.Knots, RecipeSteps.StandardMast, "wdsp")
            .Take(Quantity.Radiation, Unit.JoulesPerSquareCentimetre, "glorad", "g_rad")
            .Take(Quantity.Sunshine, Unit.Hours.PerMonthIf(monthly), "sun");
    }
}
