namespace Sunlog.Analysis.Tests;

/// <summary>Of faults that were planted, how many the watch found in time, and whom it blamed.</summary>
internal sealed record PlantedScore(int Planted, int Found, int RightSensor, int SurelyWrong);

/// <summary>Tries the watch on a network of real stations, as they are and with planted faults.</summary>
internal sealed class WatchTrial(IReadOnlyList<StationRecord> stations)
{
    private const int DaysBefore = 370;
    private const int FewestDaysBefore = 120;

    private readonly SensorSeries[] _series = [.. stations.Select(SeriesOf)];

    /// <summary>The years in which a station had a neighbour to be held against.</summary>
    public double StationYears => _series.Sum(station => Near(station).Select(station.DaysShared).DefaultIfEmpty().Max()) / 365.25;

    public (string Station, SensorChange Change)[] Alarms() =>
        [.. _series.SelectMany(station => SensorWatch.Changes(station, Near(station)).Select(change => (station.Name, change)))];

    /// <summary>
    /// One sensor is scaled from a seeded day on, and the record ends 30 days later. Days on which no comparison is possible are
    /// passed over.
    /// </summary>
    public PlantedScore Plant(ChangedSensor sensor, double factor, int trialsEach)
    {
        var random = new Random(1);
        int planted = 0, found = 0, right = 0, wrong = 0;
        foreach ((StationRecord record, SensorSeries sound) in stations.Zip(_series))
        {
            for (int trial = 0; trial < trialsEach && sound.Length > FewestDaysBefore + SensorWatch.RecentDays; trial++)
            {
                var start = DateOnly.FromDayNumber(sound.FirstDay + random.Next(FewestDaysBefore, sound.Length - SensorWatch.RecentDays));
                var kept = new DateSpan(start.AddDays(-DaysBefore), start.AddDays(SensorWatch.RecentDays - 1));
                Observation Scaled(Observation day) =>
                    sensor == ChangedSensor.Pyranometer ? day with { Radiation = day.Radiation * factor } : day with { Sunshine = day.Sunshine * factor };
                SensorSeries faulty = SeriesOf(record.Where(day => kept.Holds(day.Date)).Edit(day => day.Date < start ? day : Scaled(day)));
                int Shared(SensorSeries other) =>
                    Enumerable.Range(start.DayNumber, SensorWatch.RecentDays).Count(day => faulty[day].IsKnown && other[day].IsKnown);
                if (!Near(sound).Any(other => Shared(other) >= 20 && faulty.DaysShared(other) >= FewestDaysBefore))
                {
                    continue;
                }

                planted++;
                bool IsPlanted(SensorChange change) => change.Until is null && (change.Share < 0) == (sensor == ChangedSensor.Pyranometer);
                if (SensorWatch.Changes(faulty, Near(sound)) is [.., var last] && IsPlanted(last) && last.Since > start.AddDays(-SensorWatch.RecentDays))
                {
                    found++;
                    right += last.Sensor == sensor ? 1 : 0;
                    wrong += last.Sensor != sensor && last.IsSure ? 1 : 0;
                }
            }
        }

        return new PlantedScore(planted, found, right, wrong);
    }

    private static SensorSeries SeriesOf(StationRecord record) => new(new Screening(record, new AnalysisOptions()));

    private IEnumerable<SensorSeries> Near(SensorSeries station) =>
        SensorWatch.Near(station.Site, _series.Where(other => other != station), other => other.Site);
}
