namespace Sunlog.Analysis;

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
        var terms = new TermRow(Terms);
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
            terms.Fill(row, basis.Fraction(point), point, basis.Base(point));
            row[^1] = point.Radiation;
            filled += width;
            own.DaysByMonth[point.Month - 1] += point.Days;
        }

        current?.Sums.AddRows(rows.AsSpan(0, filled));
        return byMeasured;
    }

    private EquationSums? Gather(Predictors inputs)
    {
        BlockSums[][] blocks =
        [
            .. _blocks
                .Select(block => block.Where(part => part.Key.Has(inputs)).Select(part => part.Value).ToArray())
                .Where(parts => parts.Length > 0),
        ];
        return blocks.Length == 0 ? null : new EquationSums(this, inputs, blocks);
    }
}
