namespace Sunlog.Analysis;

/// <summary>The long-term air temperature from which crop models work out the soil's, °C. What is not known is null.</summary>
/// <param name="Mean">TAV: the year's mean.</param>
/// <param name="Amplitude">AMP: the warmest month's mean less the coldest's.</param>
internal readonly record struct AirClimate(double? Mean, double? Amplitude)
{
    public AirClimate Or(AirClimate other) => new(Mean ?? other.Mean, Amplitude ?? other.Amplitude);
}

/// <summary>A value's place in a DSSAT file, by its date as YYDDD and its column.</summary>
internal readonly record struct DssatCell(int Date, string Heading)
{
    public static DssatCell On(DateOnly date, string heading) => new((date.Year % 100 * 1000) + date.DayOfYear, heading);
}

/// <summary>What a crop model's weather file says beside its days. It is kept so that the file can be written again.</summary>
internal sealed record CropHead
{
    public AirClimate Climate { get; init; }

    /// <summary>Of the thermometers, metres.</summary>
    public double? ReferenceHeight { get; init; }

    /// <summary>Of the anemometer, metres.</summary>
    public double? WindHeight { get; init; }

    /// <summary>Carbon dioxide, ppm.</summary>
    public double? CarbonDioxide { get; init; }

    /// <summary>For a file of DSSAT's: the headings of its daily columns that hold values.</summary>
    public IReadOnlyList<string> DssatColumns { get; init; } = [];

    /// <summary>The letters by which it flags values as doubtful or filled in.</summary>
    public IReadOnlyDictionary<DssatCell, char> DssatFlags { get; init; } = new Dictionary<DssatCell, char>();

    /// <summary>For a station in several files.</summary>
    public CropHead Or(CropHead other) => new()
    {
        Climate = Climate.Or(other.Climate),
        ReferenceHeight = ReferenceHeight ?? other.ReferenceHeight,
        WindHeight = WindHeight ?? other.WindHeight,
        CarbonDioxide = CarbonDioxide ?? other.CarbonDioxide,
        DssatColumns = [.. DssatColumns.Union(other.DssatColumns)],
        DssatFlags = DssatFlags.UnionBy(other.DssatFlags, flag => flag.Key).ToDictionary(),
    };
}
