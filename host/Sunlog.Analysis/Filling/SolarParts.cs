namespace Sunlog.Analysis;

/// <summary>Where a value of diffuse radiation comes from.</summary>
internal enum DiffuseSource
{
    Measured,

    /// <summary>The model in sunshine and clearness.</summary>
    Sunshine,

    /// <summary>Erbs's formula, in clearness alone.</summary>
    Erbs,
}

/// <summary>What solar design adds to a row, MJ/m² per day.</summary>
/// <param name="Diffuse">On the horizontal.</param>
/// <param name="Source">Of the diffuse radiation; for a month, that of most of its days.</param>
/// <param name="Tilted">All radiation on the plane, if one was asked for.</param>
internal sealed record SolarParts(double Diffuse, DiffuseSource Source, double? Tilted);
