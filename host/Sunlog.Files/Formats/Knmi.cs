namespace Sunlog.Files;

/// <summary>The Dutch KNMI's daily (etmgeg) and hourly (uurgeg) files, and its downloads with several stations listed above the data.</summary>
internal static class Knmi
{
    public static Recipe? Propose(RawTable table)
    {
        if (Headings.With(table, "STN", "YYYYMMDD") is not { } grid)
        {
            return null;
        }

        // Hour 1 runs from 00:00 to 01:00 UT.
        Column? hour = grid.Named("HH", "H");
        var recipe = new Recipe(grid)
        {
            Format = hour is null ? "KNMI daily data" : "KNMI hourly data",
            ValuesKnown = true,
            Time = new() { Date = grid.Named("YYYYMMDD"), Clock = hour },
            Stamp = hour is null ? null : StampPosition.End,
            StampOffset = 0,
            SunshineDerived = grid.Named("SQ", "SP") is not null,
            Directory = number => Listed(grid, number),
        };

        // Sunshine and rain of -1 are under half a unit, and cloud of 9 is a sky that could not be seen.
        Unit degrees = WeatherUnits.Celsius.Times(0.1);
        return recipe.Take(Quantity.Radiation, Unit.JoulesPerSquareCentimetre, "Q")
            .Take(Quantity.Sunshine, Unit.TenthsOfHours, "SQ").Refine(Quantity.Sunshine, sunshine => sunshine with { Trace = -1 })
            .Take(Quantity.Sunshine, Unit.Percent, "SP")
            .Take(Quantity.MaxTemperature, degrees, "TX", "T")
            .Take(Quantity.MinTemperature, degrees, "TN", "T")
            .Take(Quantity.DewPoint, degrees, "TD")
            .TakeHumidity(["UG", "U"], ["UX"], ["UN"])
            .Take(Quantity.Rain, WeatherUnits.Millimetres.Times(0.1), "RH").Refine(Quantity.Rain, rain => rain with { Trace = -1 })
            .TakeOktas("NG", "N")
            .TakeWind(WeatherUnits.MetresPerSecond.Times(0.1), RecipeSteps.StandardMast, "FG", "FH");
    }

    /// <summary>A line such as "# 260:  5.180  52.100  1.90  DE BILT", which has the longitude first.</summary>
    private static ListedStation? Listed(Grid grid, string number)
    {
        foreach (Row row in grid.Preamble)
        {
            if (row.Text.Split([' ', '\t', '#', ':'], StringSplitOptions.RemoveEmptyEntries) is [var listed, var longitude, var latitude, var altitude, .. var name]
                && listed == number && Place.Parse(latitude, longitude, altitude) is { Latitude: not null } place)
            {
                return new(name.Length > 0 ? string.Join(' ', name) : number, place);
            }
        }

        return null;
    }
}
