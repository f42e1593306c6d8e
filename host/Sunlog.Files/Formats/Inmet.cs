using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>
/// Brazil's INMET: BDMEP's files by hour, day and month, the older BDMEP's with a row for each hour of observation,
/// the yearly files of automatic stations, and the tables of its web site.
/// </summary>
internal static partial class Inmet
{
    private const string MeanWind = "ventovelocidademedia velocidadedoventomedia velocidadeventomedia";

    public static Recipe? Propose(RawTable table)
    {
        if (table.Head.FirstOrDefault(IsHeader) is not { } header)
        {
            return null;
        }

        Grid grid = Headings.Under(table, header, []);
        Column? sunshine = Starting(grid, "insolacao");
        bool monthly =
            grid.Columns.Any(column => column.Words.Have(Term.Monthly)) || grid.Named("InsolacaoTotal", "PrecipitacaoTotal") is not null;

        // A manned station's day is spread over its hours of observation, and each daily value stands in one of those rows.
        Column? clock = sunshine is null ? Starting(grid, "horautc horamedicao") : null;
        var recipe = new Recipe(grid)
        {
            Format = "INMET data",
            ValuesKnown = true,
            Time = new() { Date = Starting(grid, "datamedicao data"), Clock = clock },

            // BDMEP writes the year first, so any other order there is a spreadsheet's.
            DateOrder = Starting(grid, "datamedicao") is null ? DateOrder.DayFirst : null,
            Stamp = clock is null ? null : StampPosition.End,
            StampOffset = 0,
            StationId = grid.Named("Estacao"),
        };

        void Take(Quantity quantity, Unit unit, string starts) =>
            recipe = recipe.With(quantity, Starting(grid, starts) is { } column ? new(column, unit) : null);
        string IfHourly(string starts) => clock is null ? "" : " " + starts;

        Take(Quantity.Radiation, Unit.Kilojoules, IfHourly("radiacao"));
        Take(Quantity.Sunshine, Unit.Hours.PerMonthIf(monthly), "insolacao");
        Take(Quantity.MaxTemperature, WeatherUnits.Celsius, "temperaturamaxima tempmax" + IfHourly("temperaturadoar tempins"));
        Take(Quantity.MinTemperature, WeatherUnits.Celsius, "temperaturaminima tempmin" + IfHourly("temperaturadoar tempins"));
        Take(Quantity.Rain, WeatherUnits.Millimetres.PerMonthIf(monthly), "precipita chuva");
        Take(Quantity.Humidity, WeatherUnits.Percent, "umidaderelativadoarmedia umidaderelativamedia" + IfHourly("umidaderelativadoarhoraria umiins"));
        Take(Quantity.DewPoint, WeatherUnits.Celsius, "temperaturadopontodeorvalho ptoorvalhoins");
        Take(Quantity.Cloud, WeatherUnits.SkyTenths, "nebulosidademedia");
        Take(Quantity.Wind, WeatherUnits.MetresPerSecond, MeanWind + IfHourly("ventovelocidadehoraria velvento"));
        return WithStation(recipe.Refine(Quantity.Wind, wind => wind with { Height = RecipeSteps.StandardMast }));
    }

    private static bool IsHeader(Row row)
    {
        if (!row.Cells.Any(cell => cell.StartsWith("Data", StringComparison.OrdinalIgnoreCase)))
        {
            return false;
        }

        Phrase[] headings = Array.ConvertAll(row.Cells, cell => new Phrase(cell));
        bool Has(string names) => headings.Any(heading => names.Split(' ').Contains(heading.Joined));
        return row.Cells is ["Estacao", "Data", "Hora", ..]
            ? Has("insolacao insolacaototal tempmaxima tempmaximamedia")
            : (Has("datamedicao") && IsOfBdmep(row)) || (Has("horautc") && Has("radiacaoglobalkjm2 radiacaokjm2 insolacaoh"));
    }

    /// <summary>BDMEP's headings are in capitals, and end in their unit.</summary>
    private static bool IsOfBdmep(Row header) =>
        header.Cells.Any(cell => cell.IndexOf('(') is > 12 and int bracket && !cell[..bracket].Any(char.IsLower));

    /// <summary>The first column whose heading starts with one of some beginnings, which are divided by spaces and tried in their order.</summary>
    private static Column? Starting(Grid grid, string starts) => starts.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .SelectMany(start => grid.Columns.Where(column => column.Words.Joined.StartsWith(start, StringComparison.Ordinal)))
        .FirstOrDefault();

    /// <summary>Files of one station share its code, while its name changes over the years.</summary>
    private static Recipe WithStation(Recipe recipe)
    {
        string preamble = string.Join('\n', recipe.Grid.Preamble.Select(row => row.Text));
        Place place = recipe.WithPreamble().Place;
        string? name = Name().Match(preamble) is { Success: true } named ? named.Groups[1].Value.Trim() : null;
        string? code = Code().Match(preamble) is { Success: true } coded ? coded.Groups[1].Value : name;
        return code is null
            ? recipe with { Place = place }
            : recipe with { Station = code, Directory = id => id == code ? new(name ?? code, place) : null };
    }

    // Some years' files have lost the accents of Estação.
    [GeneratedRegex(@"^(?:Nome|Esta.{1,4}o) *: *(\S.*?)(?:\(OMM.*)?$", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex Name();

    [GeneratedRegex(@"(?:^Codigo Estacao|^CODIGO \(WMO\)|\(OMM): *(\w+)", RegexOptions.Multiline)]
    private static partial Regex Code();
}
