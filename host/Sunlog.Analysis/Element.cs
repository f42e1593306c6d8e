namespace Sunlog.Analysis;

/// <summary>What a day may have beside radiation and sunshine, the commonest first. <see cref="Observation"/> gives the units.</summary>
internal enum Element
{
    MaxTemperature,
    MinTemperature,
    Rain,
    Humidity,
    Cloud,
    Wind,
    MaxHumidity,
    MinHumidity,
    DewPoint,
    VapourPressure,
    Diffuse,
    Par,

    /// <summary>K, where a table gives that in place of H.</summary>
    Clearness,
}

internal static class Elements
{
    public const int Count = (int)Element.Clearness + 1;

    private static readonly string[] Headings =
    [
        "tmax_c", "tmin_c", "rain_mm", "humidity_percent", "cloud_okta", "wind_m_s", "humidity_max_percent", "humidity_min_percent",
        "dewpoint_c", "vapour_pressure_kpa", "diffuse_mj_m2", "par_mol_m2", "clearness_index",
    ];

    /// <summary>Its column in a plain file, an export and the archive.</summary>
    public static string Heading(this Element element) => Headings[(int)element];

    public static Element Headed(string heading) => Array.IndexOf(Headings, heading) is >= 0 and int index
        ? (Element)index
        : throw new ArgumentException($"No element is headed {heading}.", nameof(heading));
}
