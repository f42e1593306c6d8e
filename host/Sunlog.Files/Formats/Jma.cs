namespace Sunlog.Files;

/// <summary>
/// The Japan Meteorological Agency's downloads by hour, day or month. A heading is repeated over a value and its flags,
/// whose names stand in the rows below it, and stations stand side by side under their names.
/// </summary>
internal static class Jma
{
    private const string QualityName = "品質情報";
    private const int StandardTime = 9 * 3600;

    public static Recipe? Propose(RawTable table)
    {
        if (table.Head.FirstOrDefault(row => row[0] is "年月日" or "年月日時" or "年月" or "年") is not { } header)
        {
            return null;
        }

        Row[] below = [.. table.Head.Where(row => row.Line > header.Line).TakeWhile(row => row[0].Length == 0)];
        if (!table.Head[0][0].StartsWith("ダウンロードした時刻", StringComparison.Ordinal) && !below.Any(row => row.Cells.Contains(QualityName)))
        {
            return null;
        }

        Grid grid = Headings.Under(table, header, below);
        Row names = grid.Preamble is [.., var last] && last[0].Length == 0 ? last : new Row(0, []);
        Recipe[] stations = [.. grid.Columns.Where(column => column.Name.Length > 0).GroupBy(column => names[column])
            .Select(columns => OfStation(grid, columns.Key, [.. columns]))
            .Where(recipe => recipe.Quantities.Any())];
        return stations is [var first, .. var others] ? first with { Beside = others } : null;
    }

    private static Recipe OfStation(Grid grid, string name, Column[] columns)
    {
        TimeColumns time = grid.Named("年月日", "年月日時", "年月") is { } date
            ? new() { Date = date }
            : new() { Year = grid.Named("年"), Month = grid.Named("月"), Day = grid.Named("日"), Clock = grid.Named("時") };
        bool hourly = grid.Named("年月日時", "時") is not null;
        bool monthly = time.Date?.Name == "年月" || time is { Year: not null, Day: null };
        var recipe = new Recipe(grid)
        {
            Format = "JMA data",
            ValuesKnown = true,
            Time = time,
            Stamp = hourly ? StampPosition.End : null,
            StampOffset = StandardTime,
            Station = name.Length > 0 ? name : null,
        };

        void Take(Quantity quantity, Unit unit, string headings)
        {
            Column? value = headings.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(heading => columns.Where(column => column.Stem.Joined == heading)).FirstOrDefault();
            recipe = recipe[quantity] is null && value is not null ? recipe.With(quantity, Flagged(columns, value, unit)) : recipe;
        }

        // A month's 最高気温 is its highest; its 日最高気温の平均 is the mean of its days'.
        Take(Quantity.Radiation, Unit.Megajoules, monthly ? "平均全天日射量" : "合計全天日射量 全天日射量 日射量");
        Take(Quantity.Radiation, Unit.Megajoules.PerMonthIf(monthly), "合計全天日射量");
        Take(Quantity.Sunshine, Unit.Hours.PerMonthIf(monthly), "日照時間");
        Take(Quantity.MaxTemperature, WeatherUnits.Celsius, hourly ? "気温" : monthly ? "日最高気温の平均" : "最高気温");
        Take(Quantity.MinTemperature, WeatherUnits.Celsius, hourly ? "気温" : monthly ? "日最低気温の平均" : "最低気温");
        Take(Quantity.Rain, WeatherUnits.Millimetres.PerMonthIf(monthly), "降水量の合計 降水量");
        Take(Quantity.Humidity, WeatherUnits.Percent, "平均湿度 相対湿度");
        Take(Quantity.MinHumidity, WeatherUnits.Percent, monthly ? "" : "最小相対湿度");
        Take(Quantity.VapourPressure, WeatherUnits.Hectopascals, "平均蒸気圧 蒸気圧");
        Take(Quantity.DewPoint, WeatherUnits.Celsius, "露点温度");
        Take(Quantity.Cloud, WeatherUnits.SkyTenths, "平均雲量 雲量");
        Take(Quantity.Wind, WeatherUnits.MetresPerSecond, "平均風速 風速");
        return recipe.Refine(Quantity.Wind, wind => wind with { Height = RecipeSteps.StandardMast });
    }

    /// <summary>
    /// Quality 8 is sound, and 5 lacks so little that the agency uses it alike. A download for display has signs in their place:
    /// ) for 5, ] for too little data, # for doubt, × for no value and -- for none of the thing. Cloud may be 0+ or 10-.
    /// </summary>
    private static ValueColumn Flagged(Column[] columns, Column value, Unit unit)
    {
        IEnumerable<Column> run = columns.SkipWhile(column => column != value).TakeWhile(column => column.Name == value.Name);
        Column? quality = run.FirstOrDefault(column => column.Below == QualityName);
        bool IsSound(RowReader row) => row[quality] is "8" or "5" or "" && !row[value].ContainsAny(']', '#');
        return new ValueColumn(value, unit)
        {
            Marks = " )]#+-",
            Missing = ["×", "#"],
            Zero = "--",
            Guard = new Guard(IsSound, "flagged as incomplete or doubtful"),
        };
    }
}
