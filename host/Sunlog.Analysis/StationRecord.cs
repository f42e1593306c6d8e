namespace Sunlog.Analysis;

/// <summary>Where a station stands.</summary>
/// <param name="Latitude">Degrees, north positive.</param>
/// <param name="Longitude">Degrees, east positive.</param>
/// <param name="AltitudeMetres">Height above sea level.</param>
public sealed record Site(double Latitude, double? Longitude = null, double? AltitudeMetres = null);

/// <summary>What one <see cref="Observation"/> of a record stands for.</summary>
public enum Resolution
{
    /// <summary>One day.</summary>
    Daily,

    /// <summary>The mean day of one month of one year, dated the first of that month.</summary>
    Monthly,

    /// <summary>The mean day of a calendar month over many years, dated the first of that month in the year 1.</summary>
    Climatology,
}

/// <summary>What was measured on one day, or on the mean day of a month. A missing value is null.</summary>
/// <param name="Date">The station's day; see <see cref="Resolution"/> for means.</param>
/// <param name="Radiation">H: global radiation, MJ/m² per day.</param>
/// <param name="Sunshine">n: sunshine, hours per day.</param>
public readonly record struct Observation(DateOnly Date, double? Radiation, double? Sunshine)
{
    // A network has millions of days. With a nullable field for each value, a day would take 104 bytes in place of 40.
    private readonly double _radiation = Radiation.GetValueOrDefault();
    private readonly double _sunshine = Sunshine.GetValueOrDefault();
    private readonly bool _hasRadiation = Radiation.HasValue;
    private readonly bool _hasSunshine = Sunshine.HasValue;
    private readonly RareValues? _rare;
    private readonly double[]? _furtherShelf;
    private readonly ushort _furtherPlace;

    /// <summary>H: global radiation, MJ/m² per day.</summary>
    public double? Radiation
    {
        get => _hasRadiation ? _radiation : null;
        init => (_hasRadiation, _radiation) = (value.HasValue, value.GetValueOrDefault());
    }

    /// <summary>n: sunshine, hours per day.</summary>
    public double? Sunshine
    {
        get => _hasSunshine ? _sunshine : null;
        init => (_hasSunshine, _sunshine) = (value.HasValue, value.GetValueOrDefault());
    }

    /// <summary>s = n/N where the source gives that in place of n.</summary>
    public double? SunshineFraction { get => _rare?.SunshineFraction; init => _rare = RareValues.Of(value, ClearSky, Coverage, Sensors); }

    /// <summary>Hc: clear-sky radiation where the source gives it, MJ/m² per day.</summary>
    public double? ClearSky { get => _rare?.ClearSky; init => _rare = RareValues.Of(SunshineFraction, value, Coverage, Sensors); }

    /// <summary>For a logger's day, the share of H0 that was validly sampled, from 0 to 1.</summary>
    public double? Coverage { get => _rare?.Coverage; init => _rare = RareValues.Of(SunshineFraction, ClearSky, value, Sensors); }

    /// <summary>The day's highest air temperature, °C.</summary>
    public double? MaxTemperature
    {
        get => this[Element.MaxTemperature];
        init => Further = Further.With(Element.MaxTemperature, value);
    }

    /// <summary>The day's lowest air temperature, °C.</summary>
    public double? MinTemperature
    {
        get => this[Element.MinTemperature];
        init => Further = Further.With(Element.MinTemperature, value);
    }

    /// <summary>Rain, mm per day.</summary>
    public double? Rain { get => this[Element.Rain]; init => Further = Further.With(Element.Rain, value); }

    /// <summary>Mean relative humidity, percent.</summary>
    public double? Humidity { get => this[Element.Humidity]; init => Further = Further.With(Element.Humidity, value); }

    /// <summary>Mean cloud cover, oktas from 0 to 8.</summary>
    public double? Cloud { get => this[Element.Cloud]; init => Further = Further.With(Element.Cloud, value); }

    /// <summary>Mean wind speed at 2 m, m/s.</summary>
    public double? Wind { get => this[Element.Wind]; init => Further = Further.With(Element.Wind, value); }

    /// <summary>Mean dew point, °C.</summary>
    public double? DewPoint { get => this[Element.DewPoint]; init => Further = Further.With(Element.DewPoint, value); }

    /// <summary>Mean actual vapour pressure, kPa.</summary>
    public double? VapourPressure
    {
        get => this[Element.VapourPressure];
        init => Further = Further.With(Element.VapourPressure, value);
    }

    /// <summary>The day's highest relative humidity, percent.</summary>
    public double? MaxHumidity { get => this[Element.MaxHumidity]; init => Further = Further.With(Element.MaxHumidity, value); }

    /// <summary>The day's lowest relative humidity, percent.</summary>
    public double? MinHumidity { get => this[Element.MinHumidity]; init => Further = Further.With(Element.MinHumidity, value); }

    /// <summary>Diffuse radiation on a horizontal surface, MJ/m² per day.</summary>
    public double? Diffuse { get => this[Element.Diffuse]; init => Further = Further.With(Element.Diffuse, value); }

    /// <summary>Photosynthetically active radiation, mol/m² per day.</summary>
    public double? Par { get => this[Element.Par]; init => Further = Further.With(Element.Par, value); }

    /// <summary>Each sensor's own coverage, where the source tells them apart.</summary>
    internal SensorCoverage? Sensors { get => _rare?.Sensors; init => _rare = RareValues.Of(SunshineFraction, ClearSky, Coverage, value); }

    /// <summary>Whether it has radiation or sunshine.</summary>
    internal bool IsSolar => _hasRadiation || _hasSunshine || (SunshineFraction ?? this[Element.Clearness]) is not null;

    internal bool HasFurther => !Further.IsEmpty;

    /// <summary>All but radiation and sunshine.</summary>
    internal ElementValues Further
    {
        get => new(_furtherShelf, _furtherPlace);
        init => (_furtherShelf, _furtherPlace) = value;
    }

    private (DateOnly, double?, double?, RareValues?, ElementValues) Values => (Date, Radiation, Sunshine, _rare, Further);

    internal double? this[Element element] => Further[element];

    /// <summary>A further measurement, by its heading in a plain file.</summary>
    internal double? this[string heading] => Further[Elements.Headed(heading)];

    /// <summary>Whether the two have the same date and values.</summary>
    public bool Equals(Observation other) => Values.Equals(other.Values);

    /// <inheritdoc/>
    public override int GetHashCode() => Values.GetHashCode();

    internal Observation With(Element element, double? value) => this with { Further = Further.With(element, value) };

    internal Observation With(string heading, double? value) => With(Elements.Headed(heading), value);

    /// <summary>What most days lack. A day with none of it has no such record, so that equal days compare equal.</summary>
    private sealed record RareValues(double? SunshineFraction, double? ClearSky, double? Coverage, SensorCoverage? Sensors)
    {
        public static RareValues? Of(double? fraction, double? clearSky, double? coverage, SensorCoverage? sensors) =>
            (fraction, clearSky, coverage, sensors) is (null, null, null, null) ? null : new(fraction, clearSky, coverage, sensors);
    }
}

/// <summary>The share of H0 that each sensor validly sampled; null where it is not known.</summary>
internal sealed record SensorCoverage(double? Radiation, double? Sunshine);

/// <summary>A change of settings, a note or the like, as a phrase.</summary>
internal sealed record StationEvent(DateOnly Date, string Text);

/// <summary>A station's measurements.</summary>
/// <param name="Name">The station's name, for messages and tables.</param>
/// <param name="Site">Where it stands.</param>
/// <param name="Observations">In order of date, each date once.</param>
public sealed record StationRecord(string Name, Site Site, IReadOnlyList<Observation> Observations)
{
    /// <summary>What one observation stands for.</summary>
    public Resolution Resolution { get; init; }

    /// <summary>Whether sunshine was worked out from radiation, which makes a fit partly circular.</summary>
    public bool SunshineDerived { get; init; }

    /// <summary>Null unless they were asked for, and the source knows of hours.</summary>
    internal MeasuredHours? Hours { get; init; }

    /// <summary>Null unless the source is a crop model's file.</summary>
    internal CropHead? CropHead { get; init; }

    /// <summary>What is known to have happened at the station, in order of date.</summary>
    internal IReadOnlyList<StationEvent> Events { get; init; } = [];

    /// <summary>The headings of the numeric columns that its files have, and that were not read.</summary>
    internal IReadOnlyList<string> UnreadColumns { get; init; } = [];

    /// <summary>Days with weather but neither radiation nor sunshine. They stand apart, so that they count in no result that does not use them.</summary>
    internal IReadOnlyList<Observation> WeatherOnly { get; init; } = [];

    internal IReadOnlyList<Observation> AllDays =>
        WeatherOnly.Count == 0 ? Observations : [.. Observations.Concat(WeatherOnly).OrderBy(day => day.Date.DayNumber)];

    /// <summary>To end a warning that something is assumed: the columns that may have it, and their option. Empty if all were read.</summary>
    internal string UnreadHint(string option) => UnreadColumns.Count == 0
        ? ""
        : $" Not read: {string.Join(", ", UnreadColumns.Take(12))}{(UnreadColumns.Count > 12 ? " and more" : "")}. If one has it, name it with {option}, "
            + $"and give its unit with {option.Replace("-column", "-unit")}.";

    internal bool HasRadiation => Observations.Any(row => row.Radiation is not null);

    internal StationRecord WithAllDays() => this with { Observations = AllDays, WeatherOnly = [] };
}
