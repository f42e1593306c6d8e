using CsCheck;

namespace Sunlog.Device.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
    public static void Check<T>(this Gen<T> generator, int cases, Action<T> property)
    {
        for (uint number = 0; number < cases; number++)
        {
            generator.Sample(property, seed: new PCG(1, (number + 1) * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
        }
    }
}
