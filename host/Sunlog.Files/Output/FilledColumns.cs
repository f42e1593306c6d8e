namespace Sunlog.Files;

/// <summary>A column of numbers or of words, after the date.</summary>
internal sealed record FilledColumn(string Heading, string Meaning)
{
    public Func<FilledRow, double?>? Number { get; init; }

    public int Decimals { get; init; }

    public Func<FilledRecord, FilledRow, string>? Text { get; init; }
}

/// <summary>The columns of a table of estimates. Those that an option or a later release brings come last, so the others keep their places.</summary>
internal static class FilledColumns
{
    private static readonly FilledColumn[] Always =
    [
        new("sunshine_h", "Sunshine, hours per day") { Number = row => row.Value.Sunshine, Decimals = 3 },
        new("radiation_mj_m2", "Global radiation, MJ/m² per day") { Number = row => row.Value.Radiation, Decimals = 4 },
        new("low_mj_m2", "The lower end of an estimate's 90 % band") { Number = row => row.Value.Band?.Low, Decimals = 4 },
        new("high_mj_m2", "Its upper end") { Number = row => row.Value.Band?.High, Decimals = 4 },
        new("source", "Whether the radiation is measured, estimated or missing") { Text = (_, row) => CellWords<ValueSource>.Of(row.Value.Source) },
    ];

    private static readonly FilledColumn Station = new("station", "The station") { Text = (record, _) => record.Station.Name };

    private static readonly FilledColumn RestsOn =
        new("rests_on", "The measurements that an estimate used") { Text = (_, row) => row.Value.RestsOn.Words() };

    private static readonly FilledColumn Evidence =
        new("evidence", "Whose measured radiation calibrated an estimate") { Text = (_, row) => row.Value.Evidence.Words() };

    private static readonly FilledColumn SunshineSource =
        new("sunshine_source", "Whether the sunshine is measured, or derived from radiation") { Text = (_, row) => SourceOfSunshine(row) };

    private static readonly FilledColumn[] Et0 =
    [
        new("et0_mm", "Reference evapotranspiration by FAO-56, mm per day") { Number = row => row.Et0?.Millimetres, Decimals = 3 },
        new("et0_assumed", "What was not measured, and was taken by FAO-56's rules") { Text = (_, row) => row.Et0?.Assumed ?? "" },
    ];

    private static readonly FilledColumn Et0Humidity = new("et0_humidity", "The form of humidity that ET0 took its vapour pressure from")
    {
        Text = (_, row) => row.Et0 is { } et0 ? CellWords<HumidityForm>.Of(et0.Humidity) : "",
    };

    private static readonly FilledColumn[] Et0Band =
    [
        new("et0_low_mm", "The lower end of ET0's 90 % band, where radiation is estimated") { Number = row => row.Et0?.Band?.Low, Decimals = 3 },
        new("et0_high_mm", "Its upper end") { Number = row => row.Et0?.Band?.High, Decimals = 3 },
    ];

    private static readonly FilledColumn[] Weather =
    [
        Of(Element.MaxTemperature, "The highest temperature, °C"),
        Of(Element.MinTemperature, "The lowest temperature, °C"),
        Of(Element.Rain, "Rain, mm"),
        Of(Element.Humidity, "Mean relative humidity, %"),
        Of(Element.MaxHumidity, "The highest relative humidity, %"),
        Of(Element.MinHumidity, "The lowest relative humidity, %"),
        Of(Element.DewPoint, "Dew point, °C"),
        Of(Element.VapourPressure, "Vapour pressure, kPa"),
        Of(Element.Wind, "Wind at 2 m, m/s"),
    ];

    private static readonly FilledColumn[] Marks =
    [
        new("filled", "The values that fill a gap, and were not measured") { Text = (_, row) => CellWords<GapValues>.OfFlags(row.Filled.Values) },
        new("filled_from", "Where they come from") { Text = (_, row) => CellWords<GapSources>.OfFlags(row.Filled.Sources) },
    ];

    /// <summary>Every heading that may follow those that are always there.</summary>
    public static IEnumerable<string> OptionalHeadings
    {
        get
        {
            FilledColumn[] all = [Station, RestsOn, Evidence, SunshineSource, .. Et0, Et0Humidity, .. Et0Band, .. Weather, .. Marks];
            return all.Select(column => column.Heading).Concat(SolarColumns.Headings);
        }
    }

    public static FilledColumn[] Of(IReadOnlyList<FilledRecord> records, bool namesStations)
    {
        static FilledColumn[] If(bool isWanted, params FilledColumn[] columns) => isWanted ? columns : [];
        bool AnyRow(Func<FilledRow, bool> has) => records.Any(record => record.Rows.Any(has));

        FillOptions options = records[0].Options;
        bool isRecommended = records.Any(record => record.Model.IsRecommended);
        return
        [
            .. Always,
            .. If(namesStations, Station),
            .. If(!isRecommended && records[0].Model.UsesWeather, RestsOn),
            .. If(options.DeriveSunshine, SunshineSource),
            .. If(options.Et0, Et0),
            .. If(options.Et0 && AnyRow(row => row.Et0?.AssumesHumidity == false), Et0Humidity),
            .. If(options.Et0 && AnyRow(row => row.Et0?.Error is not null), Et0Band),
            .. If(isRecommended, RestsOn, Evidence),
            .. SolarColumns.Of(records),
            .. Weather.Where(column => options.GapDays > 0 && AnyRow(row => column.Number!(row) is not null)),
            .. If(options.GapDays > 0, Marks),
        ];
    }

    private static FilledColumn Of(Element element, string meaning) =>
        new(element.Heading(), meaning) { Number = row => row.Weather[element], Decimals = 3 };

    private static string SourceOfSunshine(FilledRow row) => row switch
    {
        { Value.Sunshine: null } => "missing",
        { SunshineDerived: true } => "derived",
        _ => "measured",
    };
}
