using Sunlog.Simulator;

namespace Sunlog.Device.Tests;

/// <summary>A sky given as a function of the second since 1970.</summary>
internal sealed class FormulaSky(long start, Func<long, (double Global, double Direct)> light) : ISky
{
    public long Start => start;

    public long End => long.MaxValue;

    public bool IsSynthetic => false;

    public Light At(long second) => new(light(second).Global, light(second).Direct, second + 1);
}
