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

/// <summary>A day's elements, in one array that ends with the last that the day has. A day with none takes no memory.</summary>
internal readonly struct ElementValues : IEquatable<ElementValues>
{
    private readonly double[]? _values;

    /// <param name="values">In the order of <see cref="Element"/>, with NaN for those that are missing.</param>
    public ElementValues(ReadOnlySpan<double> values)
    {
        int count = values.Length;
        while (count > 0 && double.IsNaN(values[count - 1]))
        {
            count--;
        }

        _values = count == 0 ? null : values[..count].ToArray();
    }

    public bool IsEmpty => _values is null;

    public double? this[Element element] =>
        _values is not null && (int)element < _values.Length && !double.IsNaN(_values[(int)element]) ? _values[(int)element] : null;

    /// <summary>For an element that the day is known to have.</summary>
    public double Known(Element element) => _values![(int)element];

    public ElementValues With(Element element, double? value)
    {
        if (this[element] == value)
        {
            return this;
        }

        Span<double> values = stackalloc double[Elements.Count];
        values.Fill(double.NaN);
        _values.CopyTo(values);
        values[(int)element] = value ?? double.NaN;
        return new ElementValues(values);
    }

    public bool Equals(ElementValues other) => _values.AsSpan().SequenceEqual(other._values, EqualityComparer<double>.Default);

    public override bool Equals(object? obj) => obj is ElementValues other && Equals(other);

    public override int GetHashCode() => _values is null ? 0 : HashCode.Combine(_values.Length, _values[^1]);
}
