namespace Sunlog.Analysis;

/// <summary>The sums of some days of one block, over all terms of a <see cref="WeatherSums"/>.</summary>
internal sealed class BlockSums(int block, int year, int terms)
{
    public int Block => block;

    public int Year => year;

    public NormalEquations Sums { get; } = new(terms);

    public int[] DaysByMonth { get; } = new int[12];

    /// <summary>The rows of the terms that may drift, each ending with the target.</summary>
    public double[][] LeadingRows => field ??= [.. Enumerable.Range(0, Math.Min(YearlyDrift.MostTerms, terms)).Select(Sums.Row)];

    public static BlockSums Join(BlockSums[] parts)
    {
        if (parts is [BlockSums only])
        {
            return only;
        }

        var joined = new BlockSums(parts[0].Block, parts[0].Year, parts[0].Sums.Size);
        foreach (BlockSums part in parts)
        {
            joined.Sums.Add(part.Sums, 1);
            for (int month = 0; month < 12; month++)
            {
                joined.DaysByMonth[month] += part.DaysByMonth[month];
            }
        }

        return joined;
    }
}

/// <summary>
/// A sample's sums for the equations with sunshine, or for those without. They are kept apart by block and by the measurements that
/// a day has, so that one pass over the days serves every fold and every set of measurements.
/// </summary>
internal sealed class WeatherSums
{
    private const int RowsAtOnce = 4;

    private readonly Dictionary<Predictors, BlockSums>[] _blocks;
    private readonly Lazy<EquationSums?>[] _equations;

    /// <param name="sample">The days.</param>
    /// <param name="basis">What H and n are shares of.</param>
    /// <param name="measurements">All that the equations may use.</param>
    public WeatherSums(Sample sample, Basis basis, Predictors measurements)
    {
        Sample = sample;
        Details = WeatherTerms.For(measurements, sample.Step);
        Terms = [.. Details.SelectMany(detail => detail.Terms)];
        _blocks = new Dictionary<Predictors, BlockSums>[sample.Blocks.Length];
        Jobs.For(_blocks.Length, block => _blocks[block] = Summarise(block, basis, measurements), CancellationToken.None);
        _equations = [.. Enumerable.Range(0, PredictorSets.Count).Select(inputs => new Lazy<EquationSums?>(() => Gather((Predictors)inputs)))];
    }

    public Sample Sample { get; }

    public Detail[] Details { get; }

    /// <summary>Those of all the details, in order.</summary>
    public WeatherTerm[] Terms { get; }

    /// <summary>The sums of the days that have all these measurements; null if no day has.</summary>
    public EquationSums? Of(Predictors inputs) => _equations[(int)inputs].Value;

    private Dictionary<Predictors, BlockSums> Summarise(int block, Basis basis, Predictors measurements)
    {
        Dictionary<Predictors, BlockSums> byMeasured = [];
        int width = Terms.Length + 1;
        double[] rows = new double[RowsAtOnce * width];
        int filled = 0;
        BlockSums? current = null;
        foreach (ref readonly Point point in Sample.Targets.AsSpan(Sample.Blocks[block]))
        {
            Predictors measured = point.Measured & measurements;
            if (measured.Has(Predictors.Sunshine) != measurements.Has(Predictors.Sunshine))
            {
                continue;
            }

            if (!byMeasured.TryGetValue(measured, out BlockSums? own))
            {
                byMeasured[measured] = own = new BlockSums(block, point.Year, Terms.Length);
            }

            if (own != current || filled == rows.Length)
            {
                current?.Sums.AddRows(rows.AsSpan(0, filled));
                (current, filled) = (own, 0);
            }

            // Terms times the base are fitted to H, since H is what the user gets.
            Span<double> row = rows.AsSpan(filled, width);
            WeatherTerm.Fill(row, Terms, basis.Fraction(point), point, basis.Base(point));
            row[^1] = point.Radiation;
            filled += width;
            own.DaysByMonth[point.Month - 1] += point.Days;
        }

        current?.Sums.AddRows(rows.AsSpan(0, filled));
        return byMeasured;
    }

    private EquationSums? Gather(Predictors inputs)
    {
        BlockSums[] blocks =
        [
            .. _blocks
                .Select(block => block.Where(part => part.Key.Has(inputs)).Select(part => part.Value).ToArray())
                .Where(parts => parts.Length > 0)
                .Select(BlockSums.Join),
        ];
        return blocks.Length == 0 ? null : new EquationSums(this, inputs, blocks);
    }
}

/// <summary>What the folds of one equation share: the sums of the days that have its measurements, and the terms that it may use.</summary>
internal sealed class EquationSums
{
    private const int FewestForScatter = 60;

    public EquationSums(WeatherSums source, Predictors inputs, BlockSums[] blocks)
    {
        Source = source;
        Inputs = inputs;
        Blocks = blocks;
        Total = BlockSums.Join(blocks);
        Columns = [.. Enumerable.Range(0, source.Terms.Length).Where(column => inputs.Has(source.Terms[column].Needs))];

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
        int[] simple = Columns[..Sizes.First(each => each.Detail == source.Details[1]).Terms];
        Scatter = Array.ConvertAll(blocks, block => ScatterOf(block.Sums, simple));
    }

    public WeatherSums Source { get; }

    public Predictors Inputs { get; }

    /// <summary>The blocks that have such days, in order.</summary>
    public BlockSums[] Blocks { get; }

    /// <summary>Of all the blocks.</summary>
    public BlockSums Total { get; }

    /// <summary>Places among the source's terms, simplest first.</summary>
    public int[] Columns { get; }

    /// <summary>Each detail that uses all the measurements, and how many of the columns it takes.</summary>
    public IReadOnlyList<(Detail Detail, int Terms)> Sizes { get; }

    /// <summary>For each block, the variance of K about a simple fit to that block alone; NaN for too few days.</summary>
    public double[] Scatter { get; }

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
