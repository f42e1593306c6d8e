namespace Sunlog.Files;

/// <summary>
/// GeoSphere Austria's station data by ten minutes, hour, day and month, under the names of version 2 and of ZAMG's version 1.
/// Its flags say who checked a value; none marks one as bad.
/// </summary>
internal static class GeoSphere
{
    private const int TellingStamps = 12;

    private static readonly string[] OwnNames =
        ["cglo_j", "cglo", "so_h", "so_flag", "tlmax", "tl_mittel", "strahl", "sonne", "GSX", "GSW", "SUX", "mtmax", "rsum"];

    public static Recipe? Propose(RawTable table)
    {
        if (Headings.With(table, "time", "station") is not { } grid || grid.Named(OwnNames) is null)
        {
            return null;
        }

        Column time = grid.Named("time")!;

        // Hundreds of stations may share the first stamp.
        Stamp[] stamps = [.. table.Rows().Select(row => Dates.Parse(row[time])).OfType<Stamp>().Distinct().Take(TellingStamps)];
        bool subDaily = stamps.DistinctBy(stamp => (stamp.Year, stamp.Month, stamp.Day)).Count() < stamps.Length;
        var recipe = new Recipe(grid)
        {
            Format = "GeoSphere data",
            Time = new() { Date = time },
            Stamp = subDaily ? StampPosition.End : null,
            StampOffset = 0,
            StationId = grid.Named("station"),
            Directory = id => Listed(table.Input, id) ?? OfPoint(grid, id),
        };

        // Days and months have the same headings.
        bool monthly = stamps.Length > 1 && stamps.All(stamp => stamp.Day == 1);
        bool hourly = stamps.All(stamp => stamp.Second % 3600 == 0);
        recipe = subDaily ? SubDaily(recipe, hourly) : monthly ? Monthly(recipe) : Daily(recipe);
        return recipe.KnownUnlessAddedTo();
    }

    public static bool IsSideFile(Input input) => IsList(input.Name) && input.StartsWith("id,"u8);

    // GSX is a mean in ten minutes and a sum in an hour, and FFX is the gust there and the humidity here.
    private static Recipe SubDaily(Recipe recipe, bool hourly) => recipe
        .Take(Quantity.Radiation, Unit.Watts, "cglo", "GSW")
        .Take(Quantity.Radiation, hourly ? Unit.JoulesPerSquareCentimetre : Unit.Watts, "GSX")
        .Take(Quantity.Sunshine, Unit.Hours, "so_h", "SUX")
        .Take(Quantity.Sunshine, Unit.Seconds, "so")
        .TakeExtremes(["tlmax", "tl", "TTX"], ["tlmin", "tl", "TTX"])
        .Take(Quantity.Rain, WeatherUnits.Millimetres, "rr", "RSX")
        .Take(Quantity.Humidity, WeatherUnits.Percent, hourly && recipe.Grid.Named("GSX", "GSW", "SUX") is not null ? "FFX" : "rf")
        .TakeWind(WeatherUnits.MetresPerSecond, RecipeSteps.StandardMast, "ffam", "ff", "VVX");

    // Rain of -1 is none at all, and 0 is a trace.
    private static Recipe Daily(Recipe recipe) => recipe
        .Take(Quantity.Radiation, Unit.JoulesPerSquareCentimetre, "cglo_j", "strahl")
        .Take(Quantity.Sunshine, Unit.Hours, "so_h", "sonne")
        .TakeExtremes(["tlmax", "tmax"], ["tlmin", "tmin"])
        .Take(Quantity.Rain, WeatherUnits.Millimetres, "rr", "nied")
        .Refine(Quantity.Rain, rain => rain with { Trace = -1 })
        .WithMeans();

    private static Recipe Monthly(Recipe recipe) => recipe
        .Take(Quantity.Radiation, Unit.JoulesPerSquareCentimetre.PerMonth(), "cglo_j", "global")
        .Take(Quantity.Sunshine, Unit.Hours.PerMonth(), "so_h", "s")
        .TakeExtremes(["tlmax_mittel", "mtmax"], ["tlmin_mittel", "mtmin"])
        .Take(Quantity.Rain, WeatherUnits.Millimetres.PerMonth(), "rr", "rsum")
        .WithMeans();

    private static Recipe WithMeans(this Recipe recipe) => recipe
        .Take(Quantity.Humidity, WeatherUnits.Percent, "rf_mittel", "rfb_mittel", "rel")
        .Take(Quantity.Cloud, WeatherUnits.SkyPercent, "bewm_mittel", "bewmit")
        .TakeWind(WeatherUnits.MetresPerSecond, RecipeSteps.StandardMast, "vv_mittel", "vv");

    private static bool IsList(string name) =>
        name.EndsWith(".csv", StringComparison.Ordinal)
        && (name.Contains("stations", StringComparison.OrdinalIgnoreCase) || name.Contains("Metadaten", StringComparison.Ordinal));

    private static ListedStation? Listed(Input data, string id) => SideRow.Find(data, IsList, "id", id) is [var row, ..]
        ? row.Station(row["Stationsname"], Place.Parse(row["Breite [°N]"], row["Länge [°E]"], row["Höhe [m]"]))
        : null;

    /// <summary>All over Austria the latitude is the larger of a point's two numbers, so their order does not matter.</summary>
    private static ListedStation? OfPoint(Grid grid, string id)
    {
        Row? row = grid.Named("coordinate 1") is null ? null : grid.Table.Rows().FirstOrDefault(row => row[1] == id);
        return row is not null && Coordinates.Latitude(row[2]) is { } first && Coordinates.Latitude(row[3]) is { } second
            ? new(id, new Place(Math.Max(first, second), Math.Min(first, second)))
            : null;
    }
}
