namespace Sunlog.Files;

/// <summary>How the rows of a day make its value.</summary>
internal enum Combination
{
    Sum,
    Mean,
    Least,
    Greatest,
}

/// <summary>What can be measured: W/m², the sunny share of the time, or for the weather the unit of a day's value.</summary>
/// <param name="Least">In any row.</param>
/// <param name="Most">In a sub-daily row.</param>
/// <param name="MostDaily">Over a whole day.</param>
/// <param name="Unit">For messages.</param>
/// <param name="Slack">By this factor rounding may take a row beyond the most.</param>
internal sealed record Bounds(double Least, double Most, double MostDaily, Unit Unit, double Slack = 1);

/// <summary>Something that stations measure. The reader, the archive and the export loop over <see cref="Catalogue"/>.</summary>
/// <param name="name">In messages.</param>
/// <param name="option">The word in its options, as in <c>--sunshine-column</c>.</param>
/// <param name="heading">Its column in a plain file, an export and the archive.</param>
/// <param name="symbol">The unit of a day's value.</param>
internal sealed class Quantity(string name, string option, string heading, string symbol)
{
    // A thermopile's night offset stays above -50 W/m², and 2200 is the BSRN's limit for the sun in the zenith.
    private static readonly Bounds Irradiance = new(-50, 2200, 600, Unit.Watts);

    public static readonly Quantity Radiation = new("radiation", "radiation", "radiation_mj_m2", "MJ/m²")
    {
        Of = day => day.Radiation,
        With = (day, value) => day with { Radiation = value },
        Rank = Vocabulary.RadiationRank,
        UnitOf = Vocabulary.UnitOfRadiation,
        Units = Unit.OfRadiation,
        SubDailyUnit = Unit.Watts,
        Bounds = Irradiance,
        IsArchived = true,
    };

    public static readonly Quantity Sunshine = new("sunshine", "sunshine", "sunshine_h", "h")
    {
        Of = day => day.Sunshine,
        With = (day, value) => day with { Sunshine = value },
        Rank = Vocabulary.SunshineRank,
        UnitOf = Vocabulary.SunshineUnit,
        Units = Unit.OfSunshine,
        SubDailyUnit = Unit.Hours,
        Bounds = new(0, 1, 1, Unit.Percent with { Name = "% sunshine" }, Slack: 1.25),
        IsArchived = true,
        Share = new("relative sunshine", "", "sunshine_fraction", "")
        {
            Of = day => day.SunshineFraction,
            With = (day, value) => day with { SunshineFraction = value },
        },
    };

    /// <summary>Direct normal irradiance. Sunshine is counted from it where a table has none.</summary>
    public static readonly Quantity Direct = new("sunshine as time above 120 W/m2", "direct", "dni", "W/m²")
    {
        Rank = Vocabulary.DirectRank,
        UnitOf = Vocabulary.RadiationUnit,
        SubDailyUnit = Unit.Watts,
        Bounds = Irradiance,
    };

    public static readonly Quantity ClearSky = new("clear-sky radiation", "clear-sky", "clear_sky_mj_m2", "MJ/m²")
    {
        Of = day => day.ClearSky,
        With = (day, value) => day with { ClearSky = value },
        Rank = Vocabulary.ClearSkyRank,
        UnitOf = Vocabulary.RadiationUnit,
        Units = Unit.OfEnergy,
        Bounds = Irradiance,
    };

    /// <summary>K, where a table gives that in place of H. The analysis multiplies it by the H0 of its own geometry.</summary>
    public static readonly Quantity Clearness = new("clearness", "", Element.Clearness.Heading(), "");

    public static readonly Quantity MaxTemperature = new("highest temperature", "tmax", "tmax_c", "°C")
    {
        IsWeather = true,
        IsArchived = true,
        Combination = Combination.Greatest,
        Rank = WeatherVocabulary.MaxTemperatureRank,
        UnitOf = WeatherVocabulary.TemperatureUnit,
        Units = WeatherUnits.OfTemperature,
        Bounds = new(-90, 60, 58, WeatherUnits.Celsius),
    };

    public static readonly Quantity MinTemperature = new("lowest temperature", "tmin", "tmin_c", "°C")
    {
        IsWeather = true,
        IsArchived = true,
        Combination = Combination.Least,
        Rank = WeatherVocabulary.MinTemperatureRank,
        UnitOf = WeatherVocabulary.TemperatureUnit,
        Units = WeatherUnits.OfTemperature,
        Bounds = new(-90, 60, 45, WeatherUnits.Celsius),
    };

    // A handful of days have had more than 850 mm; far more files write 888 or 999 for no value.
    public static readonly Quantity Rain = new("rain", "rain", "rain_mm", "mm")
    {
        IsWeather = true,
        IsArchived = true,
        Rank = WeatherVocabulary.RainRank,
        UnitOf = WeatherVocabulary.RainUnit,
        Units = WeatherUnits.OfRain,
        Bounds = new(0, 400, 850, WeatherUnits.Millimetres),
    };

    // Sensors read a little over 100 % in fog. A column that keeps to 1 or less holds fractions.
    public static readonly Quantity Humidity = new("humidity", "humidity", "humidity_percent", "%")
    {
        IsWeather = true,
        IsArchived = true,
        Combination = Combination.Mean,
        Rank = WeatherVocabulary.HumidityRank,
        UnitOf = WeatherVocabulary.HumidityUnit,
        Units = WeatherUnits.OfHumidity,
        Bounds = new(1.05, 105, 105, WeatherUnits.Percent),
    };

    public static readonly Quantity Cloud = new("cloud", "cloud", "cloud_okta", "okta")
    {
        IsWeather = true,
        IsArchived = true,
        NeedsUnit = true,
        Combination = Combination.Mean,
        Rank = WeatherVocabulary.CloudRank,
        UnitOf = WeatherVocabulary.CloudUnit,
        Units = WeatherUnits.OfCloud,
        Bounds = new(0, 8, 8, WeatherUnits.Oktas),
    };

    /// <summary>At 2 m.</summary>
    public static readonly Quantity Wind = new("wind", "wind", "wind_m_s", "m/s")
    {
        IsWeather = true,
        IsArchived = true,
        NeedsUnit = true,
        Combination = Combination.Mean,
        Rank = WeatherVocabulary.WindRank,
        UnitOf = WeatherVocabulary.WindUnit,
        Units = WeatherUnits.OfWind,
        Bounds = new(0, 75, 50, WeatherUnits.MetresPerSecond),
    };

    public static readonly Quantity MaxHumidity = Plain("highest humidity", "humidity-max", Element.MaxHumidity, "%", Combination.Greatest, Humidity.Bounds);
    public static readonly Quantity MinHumidity = Plain("lowest humidity", "humidity-min", Element.MinHumidity, "%", Combination.Least, Humidity.Bounds);
    public static readonly Quantity DewPoint = Plain("dew point", "dewpoint", Element.DewPoint, "°C", Combination.Mean, new(-90, 40, 36, WeatherUnits.Celsius));
    public static readonly Quantity VapourPressure = Plain("vapour pressure", "vapour-pressure", Element.VapourPressure, "kPa", Combination.Mean, new(0, 7.4, 6, new("kPa", 1, true, "kpa")));
    public static readonly Quantity Diffuse = Plain("diffuse radiation", "diffuse", Element.Diffuse, "MJ/m²", Combination.Sum, new(0, 4, 30, new("MJ/m2", 1, false, "mjm2")));
    public static readonly Quantity Par = Plain("PAR", "par", Element.Par, "mol/m²", Combination.Sum, new(0, 12, 95, new("mol/m2", 1, false, "molm2")));

    public static IReadOnlyList<Quantity> Catalogue { get; } =
        [Radiation, Sunshine, Direct, ClearSky, MaxTemperature, MinTemperature, Rain, Humidity, Cloud, Wind,
            MaxHumidity, MinHumidity, DewPoint, VapourPressure, Diffuse, Par];

    public static IReadOnlyList<Quantity> Solar { get; } = [.. Catalogue.Where(quantity => !quantity.IsWeather)];

    public static IReadOnlyList<Quantity> Weather { get; } = [.. Catalogue.Where(quantity => quantity.IsWeather)];

    public static IReadOnlyList<Quantity> Archived { get; } = [.. Catalogue.Where(quantity => quantity.IsArchived)];

    /// <summary>All that a day can hold but the weather.</summary>
    public static IReadOnlyList<Quantity> Daily { get; } =
        [.. Solar.Where(quantity => quantity.Units.Count > 0), .. Solar.Select(quantity => quantity.Share).OfType<Quantity>(), Clearness];

    public string Name => name;

    public string Option => option;

    public string Heading => heading;

    public string Symbol => symbol;

    /// <summary>The most that an export writes.</summary>
    public int Decimals { get; init; } = 3;

    public Combination Combination { get; init; }

    public bool IsArchived { get; init; }

    /// <summary>A weather column is read beside the others: whatever is wrong with it, it is left out and the file is read.</summary>
    public bool IsWeather { get; init; }

    /// <summary>Whether its usual units are too near one another for the values to tell them apart.</summary>
    public bool NeedsUnit { get; init; }

    public Func<Observation, double?> Of { get; init; } = day => day[heading];

    public Func<Observation, double?, Observation> With { get; init; } = (day, value) => day.With(heading, value);

    /// <summary>How surely a heading means this quantity; 0 if it does not.</summary>
    public Func<Column, int> Rank { get; init; } = _ => 0;

    public Func<Column, Unit?> UnitOf { get; init; } = _ => null;

    /// <summary>That of a day's value first, which is also assumed of daily rows. None if days do not have the quantity.</summary>
    public IReadOnlyList<Unit> Units { get; init; } = [];

    /// <summary>Assumed of sub-daily rows; null if they do not have the quantity.</summary>
    public Unit? SubDailyUnit { get; init; }

    public Bounds Bounds { get; init; } = Irradiance;

    /// <summary>Where a day keeps a value that is given as a share of what the sun allows.</summary>
    public Quantity? Share { get; init; }

    private static Quantity Plain(string name, string option, Element element, string symbol, Combination combination, Bounds bounds) =>
        new(name, option, element.Heading(), symbol)
        {
            IsWeather = true,
            IsArchived = true,
            Combination = combination,
            Rank = column => column.Name.Equals(element.Heading(), StringComparison.OrdinalIgnoreCase) ? 2 : 0,
            UnitOf = _ => bounds.Unit,
            Units = [bounds.Unit],
            Bounds = bounds,
        };
}
