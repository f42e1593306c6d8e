using static Sunlog.Files.WeatherUnits;

namespace Sunlog.Files;

/// <summary>The US Bureau of Reclamation's AgriMet days: codes of two letters, in US units that the file does not state.</summary>
internal static class AgriMet
{
    // Some programs keep the codes and convert the values. No day has this many MJ/m², and most have more langleys.
    private const double LeastLangleys = 50;

    public static Recipe? Propose(RawTable table)
    {
        // MX, MN and SR could be anyone's. The codes for dew point and wind are AgriMet's own.
        if ((Headings.With(table, "MX", "MN", "SR", "YM") ?? Headings.With(table, "MX", "MN", "SR", "UA")) is not { } grid
            || !grid.NumbersIn(grid.Named("SR")!).Any(value => value > LeastLangleys))
        {
            return null;
        }

        Recipe recipe = new Recipe(grid) { Format = "AgriMet daily data" }
            .WithPreamble()
            .Take(Quantity.Radiation, Unit.Named("langley", Unit.OfRadiation)!, "SR")
            .Take(Quantity.MaxTemperature, Fahrenheit, "MX")
            .Take(Quantity.MinTemperature, Fahrenheit, "MN")
            .Take(Quantity.DewPoint, Fahrenheit, "YM")
            .Take(Quantity.Rain, Inches, "PP")
            .Take(Quantity.Humidity, Percent, "TA")
            .Take(Quantity.Wind, MilesPerHour, "UA");
        return recipe[Quantity.Wind] is null ? recipe : recipe.Noting("AgriMet's masts differ; give --wind-height unless this one is 2 m.");
    }
}
