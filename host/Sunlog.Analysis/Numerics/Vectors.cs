using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sunlog.Analysis;

/// <summary>
/// The inner loops of least squares. They use 128 bits, which every processor has: wider vectors would round differently
/// from one machine to the next, and cannot be compiled ahead of time for all.
/// </summary>
internal static class Vectors
{
    /// <summary>The sum of products, over the length of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Four> lefts = MemoryMarshal.Cast<double, Four>(left);
        ReadOnlySpan<Four> rights = MemoryMarshal.Cast<double, Four>(right)[..lefts.Length];
        Vector128<double> low = default, high = default;
        for (int index = 0; index < lefts.Length; index++)
        {
            low += lefts[index].Low * rights[index].Low;
            high += lefts[index].High * rights[index].High;
        }

        double sum = Vector128.Sum(low) + Vector128.Sum(high);
        for (int index = 4 * lefts.Length; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    /// <summary>Adds a multiple of the source to the target, over the length of the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        ReadOnlySpan<Four> sources = MemoryMarshal.Cast<double, Four>(source);
        Span<Four> targets = MemoryMarshal.Cast<double, Four>(target)[..sources.Length];
        var factors = Vector128.Create(factor);
        for (int index = 0; index < sources.Length; index++)
        {
            targets[index].Low += factors * sources[index].Low;
            targets[index].High += factors * sources[index].High;
        }

        for (int index = 4 * sources.Length; index < source.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }

    /// <summary>Adds multiples of four sources to the target, over its length. Each number of the target is loaded and stored only once.</summary>
    /// <param name="target">What is added to.</param>
    /// <param name="factors">One for each source.</param>
    /// <param name="sources">Four of equal length, one after the other.</param>
    public static void AddFourScaled(Span<double> target, ReadOnlySpan<double> factors, ReadOnlySpan<double> sources)
    {
        int stride = sources.Length / 4;
        Span<Vector128<double>> targets = MemoryMarshal.Cast<double, Vector128<double>>(target);
        ReadOnlySpan<Vector128<double>> first = Pairs(sources, targets.Length);
        ReadOnlySpan<Vector128<double>> second = Pairs(sources[stride..], targets.Length);
        ReadOnlySpan<Vector128<double>> third = Pairs(sources[(2 * stride)..], targets.Length);
        ReadOnlySpan<Vector128<double>> fourth = Pairs(sources[(3 * stride)..], targets.Length);
        Vector128<double> a = Vector128.Create(factors[0]), b = Vector128.Create(factors[1]);
        Vector128<double> c = Vector128.Create(factors[2]), d = Vector128.Create(factors[3]);
        for (int index = 0; index < targets.Length; index++)
        {
            targets[index] += (a * first[index]) + (b * second[index]) + ((c * third[index]) + (d * fourth[index]));
        }

        for (int source = 0, last = target.Length - 1; source < 4 && last % 2 == 0; source++)
        {
            target[last] += factors[source] * sources[(source * stride) + last];
        }
    }

    private static ReadOnlySpan<Vector128<double>> Pairs(ReadOnlySpan<double> values, int count) =>
        MemoryMarshal.Cast<double, Vector128<double>>(values)[..count];

    private record struct Four(Vector128<double> Low, Vector128<double> High);
}
