namespace Sunlog.Files;

/// <summary>What a command must have of a station: all quantities of one of some sets. Whatever else there is, is read too.</summary>
internal sealed record SourceNeeds(params Quantity[][] Sets)
{
    public static SourceNeeds RadiationAndSunshine { get; } = new([[Quantity.Sunshine, Quantity.Radiation]]);

    public static SourceNeeds Sunshine { get; } = new([[Quantity.Sunshine]]);

    public static SourceNeeds Radiation { get; } = new([[Quantity.Radiation]]);

    /// <summary>Either of the two.</summary>
    public static SourceNeeds Anything { get; } = new([Quantity.Radiation], [Quantity.Sunshine]);

    /// <summary>Anything that can give radiation.</summary>
    public static SourceNeeds AnyPredictor { get; } =
        new([Quantity.Radiation], [Quantity.Sunshine], [Quantity.MaxTemperature, Quantity.MinTemperature], [Quantity.Cloud]);

    /// <summary>Any value: the weather alone will do.</summary>
    public static SourceNeeds Weather { get; } = new([.. Quantity.Archived.Select(quantity => new[] { quantity })]);

    /// <summary>What else the command fails without. It says so itself, unless the files have a column for it that is in doubt.</summary>
    public IReadOnlyList<Quantity> Vital { get; private init; } = [];

    /// <summary>For ET0 and the crop models.</summary>
    public SourceNeeds AndTemperatures => this with { Vital = [Quantity.MaxTemperature, Quantity.MinTemperature] };

    /// <summary>Whether radiation in rows of an hour or less is kept by the hour, beside its days.</summary>
    public bool KeepsHours { get; init; }

    /// <summary>Whether values that a DSSAT file flags with a letter are read, because they are to be written back with it.</summary>
    public bool KeepsFlagged { get; init; }

    public bool WeatherWillDo => Sets.Any(set => set.All(quantity => quantity.IsWeather));

    /// <summary>Every command uses radiation and sunshine where a file has them, so none can do without them in silence.</summary>
    public static bool AlwaysUses(Quantity quantity) => !quantity.IsWeather && quantity != Quantity.ClearSky;

    /// <summary>Whether a quantity that a station lacks would let the command go on.</summary>
    public bool Misses(Quantity quantity, Func<Quantity, bool> has) =>
        !has(quantity) && (Vital.Contains(quantity) || (Lack(has) is not null && Sets.Any(set => set.Contains(quantity))));

    public bool Requires(Quantity quantity) => Sets.All(set => set.Contains(quantity));

    /// <summary>The first quantity that is lacking; null if some set is whole.</summary>
    public Quantity? Lack(Func<Quantity, bool> has) => Sets.Any(set => set.All(has)) ? null : Sets[0].First(quantity => !has(quantity));
}
