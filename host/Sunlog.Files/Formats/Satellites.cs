namespace Sunlog.Files;

/// <summary>Services that give a point's radiation from satellite images. Their legends have the units, as any table's may.</summary>
internal static class Satellites
{
    private const string Computed = "comes from satellite images or a weather model, not from an instrument at the site";

    /// <summary>The CAMS radiation service: a numbered legend, and sums over periods in UT or in true solar time.</summary>
    public static Recipe? Cams(RawTable table)
    {
        if (Headings.With(table, "Observation period") is not { Columns.Count: > 1 } grid || !Says(grid, "1. Observation period"))
        {
            return null;
        }

        return new Recipe(grid)
        {
            Format = "CAMS data",
            StampOffset =
            Says(grid, "solar time") ? null : 0,
            RadiationComputed = Computed
        }.WithPreamble();
    }

    /// <summary>PVGIS's hours and typical years: the site, then readings at an instant in UTC, then the legend.</summary>
    public static Recipe? Pvgis(RawTable table)
    {
        if ((Headings.With(table, "time", "T2m") ?? Headings.With(table, "time(UTC)", "T2m")) is not { } grid
            || !Says(grid, "Latitude (decimal degrees):"))
        {
            return null;
        }

        Recipe recipe = new Recipe(grid) { Format = "PVGIS data", Stamp = StampPosition.Middle, StampOffset = 0, RadiationComputed = Computed }
            .WithPreamble()
            .Take(Quantity.Diffuse, Unit.Watts, "Gd(h)")
            .Take(Quantity.Direct, Unit.Watts, "Gb(n)");
        if (grid.Named("G(i)", "Gb(i)") is not { } tilted || (tilted.Name == "G(i)" && Says(grid, "Slope: 0 deg")))
        {
            return recipe;
        }

        string problem = $"{tilted} is on a tilted plane, or is one part of the radiation.";
        var doubt = new Doubt(Quantity.Radiation, problem, "Download the series with a slope of 0, and without its components.");
        return recipe.Doubting(doubt, mayDrop: true) with { Misleading = [tilted] };
    }

    /// <summary>NREL's NSRDB: a line of names and one of values for the site, then readings at an instant. Its wind is that at 2 m.</summary>
    public static Recipe? Nsrdb(RawTable table)
    {
        if (Headings.With(table, "Source", "Location ID", "Time Zone") is not { Header.Line: 1 } site
            || Headings.With(table, "Year", "Minute") is not { } grid)
        {
            return null;
        }

        int? zone = RecipeSteps.Zone(site.Head.First()[site.Named("Time Zone")]);
        return new Recipe(grid) { Format = "NSRDB data", Stamp = StampPosition.Middle, StampOffset = zone, RadiationComputed = Computed }
            .WithPreamble()
            .TakeWind(WeatherUnits.MetresPerSecond, 2, "Wind Speed");
    }

    /// <summary>Visual Crossing's days and hours. Radiation is a mean in W/m², whichever units were chosen for the weather.</summary>
    public static Recipe? VisualCrossing(RawTable table) => Headings.With(table, "feelslike", "solarradiation", "solarenergy") is { } grid
        ? StationFormats.Plain(grid).Take(Quantity.Radiation, Unit.Watts, "solarradiation") with { Format = "Visual Crossing data" }
        : null;

    private static bool Says(Grid grid, string words) => grid.Preamble.Any(row => row.Text.Contains(words, StringComparison.Ordinal));
}
