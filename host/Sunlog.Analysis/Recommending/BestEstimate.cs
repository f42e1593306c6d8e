namespace Sunlog.Analysis;

/// <summary>The estimate that <c>sunlog estimate</c> gives when no model is named.</summary>
public static class BestEstimate
{
    /// <summary>Gives each row of a record its radiation: the measured one where that is sound, otherwise the best estimate, with its band.</summary>
    /// <param name="station">It needs sunshine, both temperatures or cloud. Any radiation that it has calibrates the estimate.</param>
    /// <param name="neighbours">Stations of other names. Those with radiation and a longitude lend their fits and their days.</param>
    /// <param name="monthly">Whether to turn a daily record into monthly means.</param>
    /// <exception cref="InputException">No row of the record can be estimated.</exception>
    public static Estimates Of(StationRecord station, IReadOnlyList<StationRecord>? neighbours = null, bool monthly = false)
    {
        ArgumentNullException.ThrowIfNull(station);
        var recommender = new Recommender(neighbours ?? [], new AnalysisOptions { Model = Recommender.Best });
        FilledRecord filled = recommender.For(station).Fill(new FillOptions { Monthly = monthly });
        return new Estimates([.. filled.Rows.Select(row => row.Value)], filled.Findings.Messages()) { Findings = filled.Findings };
    }
}
