using static Sunlog.Files.DssatHead;

namespace Sunlog.Files;

/// <summary>DSSAT's daily weather (.WTH), whose dates are YYDDD or YYYYDDD, and the monthly averages of its climate files (.CLI).</summary>
internal static class Dssat
{
    private const string FlagLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

    public static Recipe? Propose(RawTable table)
    {
        Grid? Under(string name) => table.Worded.Any(row => row.Text.StartsWith('@') && DssatTables.Names(row.Text).Contains(name))
            ? DssatTables.Find(table, name)
            : null;

        if (FormatTable.Named("Dssat").Read(Under("DATE") ?? Under("SAMN")) is not { } recipe)
        {
            return null;
        }

        recipe = recipe with
        {
            Station = Setting(table, "INSI") is { Length: > 0 } code and not "-99" ? code : null,
            Place = Place.Parse(Setting(table, "LAT", "LATITUDE"), Degrees(Setting(table, "LONG", "LONGITUD", "LONGITUDE")), Setting(table, "ELEV")),
            RadiationComputed = CropWeather.ComputedBy(table.Head.Select(row => row.Text).Where(text => text is ['*' or '!' or '$', ..])),
        };
        return recipe.Time is { } time ? Days(recipe, time, DssatHead.Of(table, recipe.Grid)) : Months(recipe);
    }

    private static Recipe Days(Recipe recipe, TimeColumns time, CropHead head)
    {
        // Some files fill the columns that they lack with zeros.
        bool IsFilled(Column column) =>
            column.Name is "SRAD" or "SUNH" or "RAIN" or "TMAX" or "TMIN" || recipe.Grid.NumbersIn(column).Any(value => value != 0);

        time = time with { FirstMisplacedYear = FirstMisplacedYear(recipe.Grid, time.Date!) };
        return DssatSunshine.Take(recipe with { Time = time, CropHead = head }, "SUNH").RefineAll(values => values with
        {
            Missing = IsFilled(values.Column) ? [] : ["0"],
            Height = head.WindHeight ?? 2,

            // A letter after a value is WeatherMan's flag for one that is out of range, missing or filled in.
            Marks = FlagLetters,
            Guard = new(row => FlagOf(row[values.Column]) is null, "flagged by a letter") { IsOfFlags = true },
        });
    }

    private static Recipe Months(Recipe recipe)
    {
        recipe = DssatSunshine.Take(recipe with { Format = "DSSAT climate", Time = new() { Month = recipe.Grid.Columns[0] } }, "SHMN");
        return DssatSunshine.GivesRadiation(recipe)
            ? recipe with { RadiationComputed = "follows from its sunshine by its own coefficients AMTH and BMTH" }
            : recipe;
    }

    /// <summary>-99 is no value, although it could be a longitude.</summary>
    private static string Degrees(string cell) => Numbers.TryParse(cell, out double degrees) && degrees == -99 ? "" : cell;
}
