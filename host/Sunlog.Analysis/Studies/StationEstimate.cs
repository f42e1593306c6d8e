namespace Sunlog.Analysis;

/// <summary>How many of a filled record's rows have their radiation from each source.</summary>
internal readonly record struct RowCounts(int Measured, int Estimated, int Missing)
{
    /// <summary>Of the rows that have radiation.</summary>
    public double EstimatedShare => (double)Estimated / (Estimated + Measured);

    public static RowCounts Of(IEnumerable<Estimate> values)
    {
        Dictionary<ValueSource, int> counts = values.CountBy(value => value.Source).ToDictionary();
        int Count(ValueSource source) => counts.GetValueOrDefault(source);
        return new RowCounts(Count(ValueSource.Measured), Count(ValueSource.Estimated), Count(ValueSource.Missing));
    }
}

/// <summary>What a study keeps of a station's <see cref="Recommendation"/>: summaries only, since a network's rows and fits are many.</summary>
internal sealed record StationEstimate
{
    // The error of a few gaps, which may lack the usual measurements, would say little of the station's estimate.
    private const double NotableEstimatedShare = 0.05;

    public required StationRecord Station { get; init; }

    /// <summary>Null for a record that has nothing but radiation.</summary>
    public required Expectation? Expected { get; init; }

    /// <summary>The dates of the first and the last row.</summary>
    public required DateSpan Period { get; init; }

    public required RowCounts Rows { get; init; }

    /// <summary>Measured where that is sound, and otherwise estimated.</summary>
    public required RadiationSummary Radiation { get; init; }

    /// <summary>For a lone station with a pyranometer, the same with every row estimated; otherwise null.</summary>
    public required RadiationSummary? Modelled { get; init; }

    /// <summary>For a solar design; null without a mean year.</summary>
    public required Resource? Resource { get; init; }

    /// <summary>The station's own pair if it has one, and otherwise the line that matches its estimate.</summary>
    public required QuotedPair? Quote { get; init; }

    public required IReadOnlyList<Finding> Findings { get; init; }

    public string Name => Station.Name;

    /// <param name="recommendation">It is not kept.</param>
    /// <param name="options">The least coverage counts.</param>
    /// <param name="isAlone">Whether the study has no other station.</param>
    /// <exception cref="InputException">No row has sound radiation, or anything to estimate it from.</exception>
    public static StationEstimate Of(Recommendation recommendation, AnalysisOptions options, bool isAlone)
    {
        var filling = new FillOptions { MinimumCoverage = options.MinimumCoverage, MeasuredWillDo = true, DoubtsOwnRecord = false };
        FilledRecord filled = recommendation.Fill(filling);
        var rows = RowCounts.Of(filled.Rows.Select(row => row.Value));
        bool hasNotableGaps = rows.EstimatedShare >= NotableEstimatedShare;
        Expectation? expected = (hasNotableGaps ? filled.Expected : null) ?? recommendation.Expected;

        // In a network, a station with a year of radiation has a line of its own, and its days need not all be estimated.
        bool estimatesAll = rows.Measured > 0 && expected is not null && (isAlone || recommendation.OwnDays < 365);
        FilledRecord modelled = estimatesAll ? recommendation.Fill(filling with { KeepMeasured = false }) : filled;
        return new StationEstimate
        {
            Station = recommendation.Station,
            Expected = expected,
            Period = new DateSpan(filled.Rows[0].Date, filled.Rows[^1].Date),
            Rows = rows,
            Radiation = RadiationSummary.Of(filled),
            Modelled = estimatesAll && isAlone ? RadiationSummary.Of(modelled) : null,
            Resource = Resource.Of(filled, filled.Expected?.LevelDeviation ?? 0),
            Quote = QuotedPair.Matching(modelled, recommendation.Rows),
            Findings = [.. filled.Findings.Union(expected is null ? [] : recommendation.FindingsOn(expected))],
        };
    }
}
