namespace Sunlog.Files;

/// <summary>
/// NREL's typical years, third edition: a line on the station, a header, and hours of standard time that are stamped at their
/// end.
/// </summary>
internal static class Tmy3
{
    public static Recipe? Propose(RawTable table)
    {
        if (Headings.With(table, "Date (MM/DD/YYYY)", "Time (HH:MM)", "ETRN (W/m^2)") is not { } grid
            || grid.Preamble is not [{ Cells: [_, var name, _, var zone, var latitude, var longitude, var altitude, ..] }])
        {
            return null;
        }

        var recipe = new Recipe(grid)
        {
            Format = "a TMY3 file",
            DateOrder = DateOrder.MonthFirst,
            Stamp = StampPosition.End,
            StampOffset = RecipeSteps.Zone(zone),
            Station = name.Length > 0 ? name : null,
            Place = Place.Parse(latitude, longitude, altitude),
            Missing = ["-9900"],
            RadiationComputed = "is most likely modelled, as that of nearly all TMY3 files is",
        };
        return recipe.Take(Quantity.Cloud, WeatherUnits.SkyTenths, "TotCld (tenths)")
            .TakeWind(WeatherUnits.MetresPerSecond, RecipeSteps.StandardMast, "Wspd (m/s)");
    }
}
