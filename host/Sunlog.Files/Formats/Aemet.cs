namespace Sunlog.Files;

/// <summary>Spain's AEMET OpenData: daily values, monthly values and normals, as JSON or as a table of the same fields.</summary>
internal static class Aemet
{
    public static Recipe? Propose(RawTable table)
    {
        if ((Headings.With(table, "indicativo", "fecha") ?? Headings.With(table, "indicativo", "mes")) is not { } grid)
        {
            return null;
        }

        Column time = grid.Named("fecha", "mes")!;
        bool isNormals = grid.Named("fecha") is null;
        if (grid.Named("inso", "glo", "tm_max", "p_mes", "inso_md", "glo_md", "tm_max_md") is not null)
        {
            // The thirteenth month is the whole year.
            RawTable months = table.Remade(table.Rows().Where(row => row[time] is not ("13" or [_, _, _, _, '-', '1', '3'])));
            grid = Headings.Under(months, grid.Header!, []);
        }

        Lazy<Dictionary<string, Row>> firstRows = new(() => FirstRows(grid));
        var recipe = new Recipe(grid)
        {
            Format = "AEMET data",
            Time = isNormals ? new() { Month = time } : new() { Date = time },
            StationId = grid.Named("indicativo"),
            Latitude = grid.Called(Term.Latitude),
            Longitude = grid.Called(Term.Longitude),
            Directory = id => Listed(table.Input, id) ?? OfRow(grid, firstRows.Value.GetValueOrDefault(id)),
        };

        // Tens of kJ/m² are J/cm². Rain that is "Acum" was added to a later day's.
        return recipe.Take(Quantity.Radiation, Unit.JoulesPerSquareCentimetre.PerMonth(), "glo", "glo_md")
            .Take(Quantity.Sunshine, Unit.Hours, "sol", "inso", "inso_md")
            .TakeExtremes(["tmax", "tm_max", "tm_max_md"], ["tmin", "tm_min", "tm_min_md"])
            .Take(Quantity.Rain, WeatherUnits.Millimetres, "prec")
            .Take(Quantity.Rain, WeatherUnits.Millimetres.PerMonth(), "p_mes", "p_mes_md")
            .Refine(Quantity.Rain, rain => rain with { Missing = ["Acum"] })
            .TakeHumidity(["hrMedia", "hr", "hr_md"], ["hrMax"], ["hrMin"])
            .TakeWind(WeatherUnits.MetresPerSecond, RecipeSteps.StandardMast, "velmedia")
            .TakeWind(WeatherUnits.KilometresPerHour, RecipeSteps.StandardMast, "w_med", "w_med_md")
            .KnownUnlessAddedTo();
    }

    /// <summary>The inventory of stations, and the description of the fields.</summary>
    public static bool IsSideFile(Input input)
    {
        if (!input.Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        ReadOnlySpan<byte> start = TextDecoding.Sample(input);
        bool isInventory = IsInventory(input.Name) && start.IndexOf("\"indsinop\""u8) >= 0 && start.IndexOf("\"fecha\""u8) < 0;
        return isInventory || start.IndexOf("\"unidad_generadora\""u8) >= 0;
    }

    private static bool IsInventory(string name) =>
        ((string[])["estaciones", "inventario", "stations"]).Any(new Phrase(name).Joined.Contains);

    private static ListedStation? Listed(Input data, string id) => SideRow.Find(data, IsInventory, "indicativo", id) is [var row, ..]
        ? row.Station(row["nombre"], Place.Parse(Spaced(row["latitud"]), Spaced(row["longitud"]), row["altitud"]))
        : null;

    /// <summary>394924N is 39° 49' 24" north.</summary>
    private static string Spaced(string angle) => angle is [_, _, _, _, _, _, 'N' or 'S' or 'E' or 'W'] ? $"{angle[..2]} {angle[2..4]} {angle[4..]}" : angle;

    private static Dictionary<string, Row> FirstRows(Grid grid)
    {
        Column? id = grid.Named("indicativo");
        string Key(Row row) => Numbers.IsDigits(row[id]) ? row[id].TrimStart('0') : row[id];
        return grid.Table.Rows().DistinctBy(Key).ToDictionary(Key);
    }

    private static ListedStation? OfRow(Grid grid, Row? row) => row?[grid.Named("nombre")] is { Length: > 0 } name
        ? new(name, new Place(Altitude: Coordinates.Altitude(row[grid.Named("altitud")])))
        : null;
}
