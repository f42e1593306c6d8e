namespace Sunlog.Analysis;

/// <summary>Chooses between the straight line and Sunlog's own terms by held-out error, anew in every fit.</summary>
/// <param name="settled">A choice already made, for finding the intervals of its coefficients.</param>
internal sealed class AutoModel(AutoCandidate? settled = null) : Model(
    "auto",
    "the straight line, or terms in s, √s, sun height, season, neighbouring days and year, chosen by held-out error",
    "Sunlog",
    "0 ≤ s ≤ 1")
{
    public static AutoModel Instance { get; } = new();

    public override int Size => 2;

    public override bool IsSlow => true;

    public override Trainer Prepare(Sample sample, Basis basis)
    {
        Trainer line = Catalogue.Linear.Prepare(sample, basis);
        var sums = new AutoSums(sample, basis);
        return without =>
        {
            int[] blocks = [.. Enumerable.Range(0, sample.Blocks.Length).Where(block => block != without)];
            AutoCandidate? candidate = settled ?? new AutoChoice(sample, sums, blocks).Make();
            return candidate is null ? line(without) : sums.Fit(candidate, blocks) ?? throw Undetermined();
        };
    }

    public override Relation With(Basis basis, IReadOnlyDictionary<string, double> coefficients)
    {
        int[] columns = [.. coefficients.Keys.Select(term => Array.IndexOf(AutoTerms.Names, term))];
        double[] values = [.. AutoTerms.Names.Select(term => coefficients.GetValueOrDefault(term))];
        return columns.Length == 0 || columns.Contains(-1)
            ? throw new InputException($"The auto model takes terms among {string.Join(", ", AutoTerms.Names)}.")
            : new AutoRelation(basis, new AutoCandidate(Name, columns, AutoNeeds.Nothing), values, null);
    }
}

/// <summary>Cross-validation among the blocks that a fit may see.</summary>
internal sealed class AutoChoice(Sample sample, AutoSums sums, int[] blocks)
{
    private const int MostFolds = 10;
    private const int DaysPerTerm = 25;
    private const int MeansPerTerm = 8;
    private const int FewestYearsForDrift = 4;

    // A richer candidate must lower the squared error by this share.
    private const double LeastGain = 0.005;

    /// <summary>The candidate to use, or null for the straight line.</summary>
    public AutoCandidate? Make()
    {
        AutoCandidate[] candidates = [.. AutoTerms.Candidates(sample.Step).Where(IsSupported)];
        if (candidates.Length == 0 || blocks.Length < 2)
        {
            return null;
        }

        // Interleaved, so that a held-out year keeps its neighbours, as a gap in a real record does.
        double[][][] folds =
        [
            .. blocks.Index().GroupBy(each => each.Index % MostFolds, each => each.Item)
                .Select(heldOut => sums.HeldOutErrors(candidates, [.. blocks.Except(heldOut)], [.. heldOut])),
        ];
        double[] Errors(int candidate) => [.. folds.SelectMany(fold => fold[candidate + 1])];

        int best = 0;
        for (int candidate = 1; candidate < candidates.Length; candidate++)
        {
            best = Errors(candidate).Sum() < (1 - LeastGain) * Errors(best).Sum() ? candidate : best;
        }

        // The line is given up only for a gain that is larger than its own standard error.
        return Spread.PairedT([.. folds.SelectMany(fold => fold[0])], Errors(best)) > 1 ? candidates[best] : null;
    }

    private bool IsSupported(AutoCandidate candidate)
    {
        int points = blocks.Sum(sums.Count);
        return points >= candidate.Columns.Length * (sample.Step == TimeStep.Daily ? DaysPerTerm : MeansPerTerm)
            && (!candidate.Drifts || (sample.Method == ValidationMethod.HeldOutYears && blocks.Length >= FewestYearsForDrift))
            && candidate.Needs switch
            {
                AutoNeeds.EverySeason => sums.CoversTheYear(blocks, rounds: 1),
                AutoNeeds.TwoYears => sample.Method != ValidationMethod.HeldOutStations && sums.CoversTheYear(blocks, rounds: 2),
                _ => true,
            };
    }
}
