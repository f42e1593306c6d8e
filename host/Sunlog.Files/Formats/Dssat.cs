using static Sunlog.Files.DssatHead;

namespace Sunlog.Files;

/// <summary>DSSAT's daily weather (.WTH), whose dates are YYDDD or YYYYDDD, and the monthly averages of its climate files (.CLI).</summary>
internal static class Dssat
{
    private const string FlagLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

    public static Recipe? Propose(RawTable table)
    {
        bool Heads(params string[] names) => table.Head.Any(row => row.Text.StartsWith('@') && !names.Except(DssatTables.Names(row.Text)).Any());
        return Heads("DATE") ? Days(table) : Heads("SAMN") ? Months(table) : null;
    }

    private static Recipe? Days(RawTable table)
    {
        if (DssatTables.Find(table, "DATE") is not { } grid)
        {
            return null;
        }

        Column date = grid.Named("DATE")!;
        CropHead head = DssatHead.Of(table, grid);
        Recipe recipe = Of(table, grid) with
        {
            Format = "DSSAT weather",
            Time = new() { Date = date, DateForm = TimePart.Yyddd, FirstMisplacedYear = DssatHead.FirstMisplacedYear(grid, date) },
            CropHead = head,
        };

        // A letter after a value is WeatherMan's flag for one that is out of range, missing or filled in.
        // Some files fill the columns that they lack with zeros.
        bool IsFilled(Column column) =>
            column.Name is "SRAD" or "SUNH" or "RAIN" or "TMAX" or "TMIN" || grid.NumbersIn(column).Any(value => value != 0);
        return DssatSunshine.Take(recipe.Take(Quantity.Radiation, Unit.Megajoules, "SRAD"), "SUNH")
            .TakeExtremes(["TMAX"], ["TMIN"])
            .Take(Quantity.Rain, WeatherUnits.Millimetres, "RAIN")
            .Take(Quantity.Humidity, WeatherUnits.Percent, "RHUM", "RH2M")
            .TakeWind(WeatherUnits.KilometresPerDay, head.WindHeight ?? 2, "WIND")
            .Take(Quantity.DewPoint, WeatherUnits.Celsius, "DEWP", "TDEW")
            .Take(Quantity.VapourPressure, WeatherUnits.Kilopascals, "VAPR", "VPRS")
            .Take(Quantity.Par, WeatherUnits.Moles, "PAR")
            .RefineAll(values => IsFilled(values.Column) ? values : values with { Missing = ["0"] })
            .RefineAll(values => values with { Marks = FlagLetters, Guard = Unflagged(values.Column) });
    }

    private static Guard Unflagged(Column column) => new(column.Index, cell => FlagOf(cell) is null, "flagged by a letter") { IsOfFlags = true };

    private static Recipe? Months(RawTable table)
    {
        if (DssatTables.Find(table, "SAMN") is not { } grid)
        {
            return null;
        }

        Recipe recipe = Of(table, grid) with { Format = "DSSAT climate", Time = new() { Month = grid.Columns[0] } };
        recipe = DssatSunshine.Take(recipe.Take(Quantity.Radiation, Unit.Megajoules, "SAMN"), "SHMN")
            .TakeExtremes(["XAMN"], ["NAMN"])
            .Take(Quantity.Rain, WeatherUnits.Millimetres.PerMonth(), "RTOT");
        return DssatSunshine.GivesRadiation(recipe)
            ? recipe with { RadiationComputed = "follows from its sunshine by its own coefficients AMTH and BMTH" }
            : recipe;
    }

    private static Recipe Of(RawTable table, Grid grid) => new(grid)
    {
        Station = Setting(table, "INSI") is { Length: > 0 } code and not "-99" ? code : null,
        Place = Place.Parse(Setting(table, "LAT", "LATITUDE"), Degrees(Setting(table, "LONG", "LONGITUD", "LONGITUDE")), Setting(table, "ELEV")),
        RadiationComputed = CropWeather.ComputedBy(table.Head.Select(row => row.Text).Where(text => text is ['*' or '!' or '$', ..])),
    };

    /// <summary>-99 is no value, although it could be a longitude.</summary>
    private static string Degrees(string cell) => Numbers.TryParse(cell, out double degrees) && degrees == -99 ? "" : cell;
}
