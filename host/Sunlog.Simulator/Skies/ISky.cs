namespace Sunlog.Simulator;

/// <summary>Irradiance in W/m² that holds up to an instant. NaN stands for a failed reading.</summary>
/// <param name="Global">On a horizontal surface.</param>
/// <param name="Direct">Normal to the beam.</param>
/// <param name="Until">Seconds since 1970, UTC.</param>
internal readonly record struct Light(double Global, double Direct, long Until);

/// <summary>What shines on the virtual board. Times are seconds since 1970, UTC.</summary>
internal interface ISky
{
    long Start { get; }

    long End { get; }

    bool IsSynthetic { get; }

    Light At(long second);
}
