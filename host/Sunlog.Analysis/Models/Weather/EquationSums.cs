using System.Collections.Concurrent;

namespace Sunlog.Analysis;

/// <summary>What the folds of one equation share: the sums of the days that have its measurements, and the terms that it may use.</summary>
internal sealed class EquationSums
{
    private const int FewestForScatter = 60;

    private readonly NormalEquations _total;
    private readonly int[] _daysByMonth;
    private readonly ConcurrentQueue<NormalEquations> _spare = [];

    /// <param name="source">All the terms.</param>
    /// <param name="inputs">The equation's measurements.</param>
    /// <param name="blocks">Of each block, the parts that have those.</param>
    public EquationSums(WeatherSums source, Predictors inputs, BlockSums[][] blocks)
    {
        Source = source;
        Inputs = inputs;
        Columns = [.. Enumerable.Range(0, source.Terms.Length).Where(column => inputs.Has(source.Terms[column].Needs))];
        Terms = Array.ConvertAll(Columns, column => source.Terms[column]);
        Blocks = Array.ConvertAll(blocks, parts => new EquationBlock(parts, Columns));
        _total = new NormalEquations(Terms.Length);
        Array.ForEach(Blocks, block => block.AddTo(_total, sign: 1));
        _daysByMonth = [.. Enumerable.Range(1, 12).Select(month => Blocks.Sum(block => block.DaysIn(month)))];

        List<(Detail, int)> sizes = [];
        int size = 0;
        Predictors used = Predictors.None;
        foreach (Detail detail in source.Details)
        {
            foreach (WeatherTerm term in detail.Terms.Where(term => inputs.Has(term.Needs)))
            {
                size++;
                used |= term.Needs;
            }

            if (used == inputs)
            {
                sizes.Add((detail, size));
            }
        }

        Sizes = sizes;
        int simple = Sizes.First(each => each.Detail == source.Details[1]).Terms;
        Scatter = Array.ConvertAll(Blocks, block => ScatterOf(block.Leading(simple)));
    }

    public WeatherSums Source { get; }

    public Predictors Inputs { get; }

    /// <summary>The blocks that have such days, in order.</summary>
    public EquationBlock[] Blocks { get; }

    /// <summary>Those that the sums are of, simplest first.</summary>
    public WeatherTerm[] Terms { get; }

    /// <summary>Their places among the source's terms.</summary>
    public int[] Columns { get; }

    /// <summary>Each detail that uses all the measurements, and how many of the columns it takes.</summary>
    public IReadOnlyList<(Detail Detail, int Terms)> Sizes { get; }

    /// <summary>For each block, the variance of K about a simple fit to that block alone; NaN for too few days.</summary>
    public double[] Scatter { get; }

    /// <summary>Null for a block that has no such days.</summary>
    public EquationBlock? Of(int? block) => Array.Find(Blocks, each => each.Block == block);

    public int CountWithout(int? block) => _total.Count - (Of(block)?.Count ?? 0);

    public int DaysIn(int month) => _daysByMonth[month - 1];

    /// <summary>A copy of the sums of all the blocks. The folds take turns with a few, as each is large and soon done with.</summary>
    public NormalEquations BorrowTotal()
    {
        NormalEquations copy = _spare.TryDequeue(out NormalEquations? spare) ? spare : new NormalEquations(_total.Size);
        copy.CopyFrom(_total);
        return copy;
    }

    public void GiveBack(NormalEquations copy) => _spare.Enqueue(copy);

    private static double ScatterOf(NormalEquations sums)
    {
        if (sums.Count < FewestForScatter)
        {
            return double.NaN;
        }

        using var fits = new NestedFits(sums, sums.Size, _ => EquationFit.Ridge);
        return fits.SquaredError(fits.Rank) / sums[0, 0];
    }
}
