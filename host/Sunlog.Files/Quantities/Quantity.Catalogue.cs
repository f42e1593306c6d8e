using static Sunlog.Files.WeatherUnits;
using Slot = Sunlog.Analysis.Element;

namespace Sunlog.Files;

// One entry for each quantity. The words for its headings and units are in the folder Languages.
internal sealed partial class Quantity
{
    // A thermopile's night offset stays above -50 W/m², and 2200 is the BSRN's limit for the sun in the zenith.
    private static readonly Bounds Irradiance = new(-50, 2200, 600, Unit.Watts);

    public static readonly Quantity Radiation = new("radiation", "radiation", "radiation_mj_m2", "MJ/m²")
    {
        Of = day => day.Radiation,
        With = (day, value) => day with { Radiation = value },
        Naming = Vocabulary.RadiationRank,
        UnitOf = StatedUnit.OfRadiation,
        Units = Unit.OfRadiation,
        SubDailyUnit = Unit.Watts,
        IsArchived = true,
    };

    public static readonly Quantity Sunshine = new("sunshine", "sunshine", "sunshine_h", "h")
    {
        Of = day => day.Sunshine,
        With = (day, value) => day with { Sunshine = value },
        Naming = Vocabulary.SunshineRank,
        UnitOf = StatedUnit.OfSunshine,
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
        Naming = Vocabulary.DirectRank,
        UnitOf = StatedUnit.OfEnergy,
        SubDailyUnit = Unit.Watts,
    };

    public static readonly Quantity ClearSky = new("clear-sky radiation", "clear-sky", "clear_sky_mj_m2", "MJ/m²")
    {
        Of = day => day.ClearSky,
        With = (day, value) => day with { ClearSky = value },
        Naming = Vocabulary.ClearSkyRank,
        UnitOf = StatedUnit.OfEnergy,
        Units = Unit.OfEnergy,
    };

    /// <summary>K, where a table gives that in place of H. The analysis multiplies it by the H0 of its own geometry.</summary>
    public static readonly Quantity Clearness = new("clearness", "", Slot.Clearness, "") { IsArchived = false };

    public static readonly Quantity MaxTemperature = OfAir(
        "highest temperature", "tmax", Slot.MaxTemperature, Combination.Greatest, Vocabulary.Temperature(Term.Greatest), most: 60, mostDaily: 58);

    public static readonly Quantity MinTemperature = OfAir(
        "lowest temperature", "tmin", Slot.MinTemperature, Combination.Least, Vocabulary.Temperature(Term.Least), most: 60, mostDaily: 45);

    // A handful of days have had more than 850 mm; far more files write 888 or 999 for no value.
    public static readonly Quantity Rain = new("rain", "rain", Slot.Rain, "mm")
    {
        Naming = Vocabulary.Naming(Term.Rain, unless: [Term.Greatest, Term.NotRain]),
        UnitOf = StatedUnit.OfRain,
        Units = OfRain,
        Bounds = new(0, 400, 850, OfRain[0]),
    };

    public static readonly Quantity Humidity = OfMoisture(
        "humidity", "humidity", Slot.Humidity, Combination.Mean, Vocabulary.Humidity(Term.Mean, unless: [Term.Greatest, Term.Least]));

    public static readonly Quantity MaxHumidity = OfMoisture(
        "highest humidity", "humidity-max", Slot.MaxHumidity, Combination.Greatest, Vocabulary.Humidity(Term.Greatest));

    public static readonly Quantity MinHumidity = OfMoisture(
        "lowest humidity", "humidity-min", Slot.MinHumidity, Combination.Least, Vocabulary.Humidity(Term.Least));

    public static readonly Quantity Cloud = new("cloud", "cloud", Slot.Cloud, "okta")
    {
        Combination = Combination.Mean,
        Naming = Vocabulary.Mean(Term.Cloud, unless: Term.NotCloud),
        UnitOf = StatedUnit.OfCloud,
        Units = OfCloud,
        Typical = 4.5,
        Bounds = new(0, 8, 8, Oktas),
    };

    /// <summary>At 2 m.</summary>
    public static readonly Quantity Wind = new("wind", "wind", Slot.Wind, "m/s")
    {
        Combination = Combination.Mean,
        Naming = Vocabulary.Mean(Term.Wind, unless: Term.NotWind),
        Units = OfWind,
        Typical = 3,
        Bounds = new(0, 75, 50, OfWind[0]),
    };

    public static readonly Quantity DewPoint = OfAir(
        "dew point", "dewpoint", Slot.DewPoint, Combination.Mean, Vocabulary.Mean(Term.DewPoint, unless: Term.NotHumidity), most: 38, mostDaily: 35);

    // The bounds are the saturation at the dew point's. A column of zeros is one that was never filled.
    public static readonly Quantity VapourPressure = new("vapour pressure", "vapour-pressure", Slot.VapourPressure, "kPa")
    {
        Combination = Combination.Mean,
        Naming = Vocabulary.Mean(Term.VapourPressure, unless: Term.NotHumidity),
        Units = OfPressure,
        Typical = 1.3,
        Bounds = new(1e-5, 6.6, 5.6, OfPressure[0]),
    };

    public static readonly Quantity Diffuse = new("diffuse radiation", "diffuse", Slot.Diffuse, "MJ/m²")
    {
        Naming = Vocabulary.DiffuseRank,
        Units = Unit.OfEnergy,
        SubDailyUnit = Unit.Watts,
        Bounds = Irradiance with { Most = 1500, MostDaily = 400 },
    };

    // The bounds are those of global irradiance, at about 2 µmol to the joule.
    public static readonly Quantity Par = new("PAR", "par", Slot.Par, "mol/m²")
    {
        Naming = Vocabulary.ParRank,
        Units = OfPhotons,
        SubDailyUnit = PhotonFlux,
        NeedsUnit = true,
        Bounds = new(-1e-4, 4.4e-3, 1.2e-3, PhotonFlux),
    };

    public static IReadOnlyList<Quantity> Catalogue { get; } =
    [
        Radiation, Sunshine, Direct, ClearSky, MaxTemperature, MinTemperature, Rain, Humidity, Cloud, Wind,
        MaxHumidity, MinHumidity, DewPoint, VapourPressure, Diffuse, Par,
    ];

    public static IReadOnlyList<Quantity> Solar { get; } = [.. Catalogue.Where(quantity => !quantity.IsWeather)];

    public static IReadOnlyList<Quantity> Weather { get; } = [.. Catalogue.Where(quantity => quantity.IsWeather)];

    public static IReadOnlyList<Quantity> Archived { get; } = [.. Catalogue.Where(quantity => quantity.IsArchived)];

    /// <summary>All that a day can hold but the weather.</summary>
    public static IReadOnlyList<Quantity> Daily { get; } = [Radiation, Sunshine, ClearSky, Sunshine.Share!, Clearness];

    private static Quantity OfAir(string name, string option, Element element, Combination combination, Func<Column, double> naming, int most, int mostDaily) =>
        new(name, option, element, "°C")
        {
            Combination = combination,
            Naming = naming,
            UnitOf = StatedUnit.OfTemperature,
            Units = OfTemperature,
            Bounds = new(-90, most, mostDaily, Celsius),
        };

    // Sensors read a little over 100 % in fog. A column that keeps to 1 or less holds fractions.
    private static Quantity OfMoisture(string name, string option, Element element, Combination combination, Func<Column, double> naming) =>
        new(name, option, element, "%")
        {
            Combination = combination,
            Naming = naming,
            Units = OfHumidity,
            Bounds = new(1.05, 105, 105, OfHumidity[0]),
        };
}
