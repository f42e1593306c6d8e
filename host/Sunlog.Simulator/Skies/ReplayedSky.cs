namespace Sunlog.Simulator;

/// <summary>Mean irradiance in W/m² over one step of a recording; NaN for a failed reading.</summary>
/// <param name="Start">Seconds since 1970, UTC.</param>
/// <param name="Global">On a horizontal surface.</param>
/// <param name="Direct">Normal to the beam.</param>
internal readonly record struct SkyRow(long Start, double Global, double Direct);

/// <summary>A recorded sky. Each row holds for the recording's usual step; where rows are missing, the sensors fail.</summary>
internal sealed class ReplayedSky : ISky
{
    private readonly SkyRow[] _rows;
    private readonly long[] _starts;

    /// <param name="rows">At least two, in order of time.</param>
    public ReplayedSky(IEnumerable<SkyRow> rows)
    {
        _rows = [.. rows];
        _starts = [.. _rows.Select(row => row.Start)];
        KeyValuePair<long, int>[] gaps = [.. _starts.Zip(_starts.Skip(1), (one, next) => next - one).CountBy(gap => gap).OrderBy(gap => gap.Key)];
        StepSeconds = gaps.MaxBy(gap => gap.Value).Key;
        UncoveredShare = (double)gaps.Sum(gap => Math.Max(0, gap.Key - StepSeconds) * gap.Value) / (End - Start);
    }

    public long Start => _starts[0];

    public long End => _starts[^1] + StepSeconds;

    /// <summary>How long each row holds.</summary>
    public long StepSeconds { get; }

    /// <summary>The share of the recording's time that no row covers.</summary>
    public double UncoveredShare { get; }

    public bool IsSynthetic => false;

    public Light At(long second)
    {
        int found = Array.BinarySearch(_starts, second);
        int index = found >= 0 ? found : ~found - 1;
        long next = index + 1 < _starts.Length ? _starts[index + 1] : long.MaxValue;
        return index < 0 || second >= _starts[index] + StepSeconds
            ? new Light(double.NaN, double.NaN, next)
            : new Light(_rows[index].Global, _rows[index].Direct, Math.Min(next, _starts[index] + StepSeconds));
    }
}
