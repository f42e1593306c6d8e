namespace Sunlog.Analysis;

/// <summary>What the folds of one equation share: the sums of the days that have its measurements, and the terms that it may use.</summary>
internal sealed class EquationSums
{
    private const int FewestForScatter = 60;

    /// <param name="source">All the terms.</param>
    /// <param name="inputs">The equation's measurements.</param>
    /// <param name="blocks">Of each block, the parts that have those.</param>
    public EquationSums(WeatherSums source, Predictors inputs, BlockSums[][] blocks)
    {
        Source = source;
        Inputs = inputs;
        Columns = [.. Enumerable.Range(0, source.Terms.Length).Where(column => inputs.Has(source.Terms[column].Needs))];
        Terms = Array.ConvertAll(Columns, column => source.Terms[column]);
        Blocks = Array.ConvertAll(blocks, parts => BlockSums.Join(parts, Columns));
        Total = BlockSums.Join(Blocks, Leading(Terms.Length));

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
        int[] simple = Leading(Sizes.First(each => each.Detail == source.Details[1]).Terms);
        Scatter = Array.ConvertAll(Blocks, block => ScatterOf(block.Sums, simple));
    }

    public WeatherSums Source { get; }

    public Predictors Inputs { get; }

    /// <summary>The blocks that have such days, in order.</summary>
    public BlockSums[] Blocks { get; }

    /// <summary>Of all the blocks.</summary>
    public BlockSums Total { get; }

    /// <summary>Those that the sums are of, simplest first.</summary>
    public WeatherTerm[] Terms { get; }

    /// <summary>Their places among the source's terms.</summary>
    public int[] Columns { get; }

    /// <summary>Each detail that uses all the measurements, and how many of the columns it takes.</summary>
    public IReadOnlyList<(Detail Detail, int Terms)> Sizes { get; }

    /// <summary>For each block, the variance of K about a simple fit to that block alone; NaN for too few days.</summary>
    public double[] Scatter { get; }

    public static int[] Leading(int count) => [.. Enumerable.Range(0, count)];

    /// <summary>Null for a block that has no such days.</summary>
    public BlockSums? Of(int? block) => Array.Find(Blocks, each => each.Block == block);

    public int CountWithout(int? block) => Total.Sums.Count - (Of(block)?.Sums.Count ?? 0);

    private static double ScatterOf(NormalEquations sums, int[] columns)
    {
        if (sums.Count < FewestForScatter)
        {
            return double.NaN;
        }

        var fits = new NestedFits(sums, columns, _ => EquationFit.Ridge);
        return fits.SquaredError(fits.Rank) / sums[0, 0];
    }
}
