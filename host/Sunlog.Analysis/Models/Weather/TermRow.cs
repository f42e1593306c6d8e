using System.Runtime.CompilerServices;

namespace Sunlog.Analysis;

/// <summary>Works out a list of terms for one point after another. Every fit and estimate of the weather spends its time here.</summary>
internal sealed class TermRow
{
    private readonly (byte First, byte Second, byte Third)[] _factors;
    private readonly bool _hasRelative;

    public TermRow(WeatherTerm[] terms)
    {
        _factors = Array.ConvertAll(terms, term => term.Factors);
        _hasRelative = Array.Exists(terms, term => term.IsRelative);
        foreach (WeatherTerm term in terms)
        {
            Needs |= term.Needs;
        }
    }

    public Predictors Needs { get; }

    /// <summary>Writes each term times the scale.</summary>
    public void Fill(Span<double> row, double s, in Point point, double scale = 1)
    {
        Span<double> factors = stackalloc double[WeatherFactors.Count];
        WeatherFactors.Fill(factors, s, point, Needs);
        if (_hasRelative)
        {
            WeatherFactors.FillRelative(factors, point, Needs);
        }

        Multiply(row[.._factors.Length], factors, scale);
    }

    // Beside the calls above, the compiler keeps the scale in memory, and the loop takes four times as long.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Multiply(Span<double> row, ReadOnlySpan<double> factors, double scale)
    {
        ReadOnlySpan<(byte First, byte Second, byte Third)> terms = _factors.AsSpan(0, row.Length);
        for (int index = 0; index < terms.Length; index++)
        {
            row[index] = scale * factors[terms[index].First] * factors[terms[index].Second] * factors[terms[index].Third];
        }
    }
}
