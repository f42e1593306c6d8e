using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>What each day should be, in one archive. A correction is the plain list of the measurements that it was given for.</summary>
internal sealed class CorrectionModel
{
    private readonly HashSet<Entry> _known = [];
    private readonly HashSet<Entry> _undone = [];
    private readonly HashSet<(Entry, Measurement)> _withdrawn = [];

    public List<Entry> Standing => [.. _known.Except(_undone).OrderBy(entry => entry.Correction.RecordedAt)];

    /// <summary>Notes a correction for those of a station's measurements that now have its dates.</summary>
    public void Add(Correction correction, IEnumerable<Measurement> ofStation) =>
        _known.Add(new Entry(correction, [.. ofStation.Where(measurement => correction.Dates.Holds(Outcome(measurement).Date))]));

    public void Undo(Entry entry) => _undone.Add(entry);

    public void Withdraw(Entry entry, IEnumerable<Measurement> from) => _withdrawn.UnionWith(from.Select(measurement => (entry, measurement)));

    public void Import(CorrectionModel other)
    {
        _known.UnionWith(other._known);
        _undone.UnionWith(other._undone);
        _withdrawn.UnionWith(other._withdrawn);
    }

    public (DateOnly Date, double Radiation, bool IsExcluded) Outcome(Measurement measurement)
    {
        ILookup<CorrectionKind, double> values = Standing
            .Where(entry => entry.Measurements.Contains(measurement) && !_withdrawn.Contains((entry, measurement)))
            .ToLookup(entry => entry.Correction.Kind, entry => entry.Correction.Value);
        return (
            Network.June(measurement.Day + (int)values[CorrectionKind.Shift].Sum()),
            Math.Round(values[CorrectionKind.Scale].Aggregate(measurement.Radiation, (value, scale) => value * scale), 6),
            values.Contains(CorrectionKind.Exclusion));
    }

    internal sealed class Entry(Correction correction, HashSet<Measurement> measurements)
    {
        public Correction Correction => correction;

        public HashSet<Measurement> Measurements => measurements;
    }
}
