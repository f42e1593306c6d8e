using System.Globalization;
using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Simulator;
using Sunlog.Stations;
using Record = Sunlog.Core.Record;

namespace Sunlog.Device.Tests;

/// <summary>
/// A commissioned logger on faulty storage. Unless a test says otherwise it stands at the North Pole in June under a steady
/// 250 W/m² with sunshine: there the sun keeps its height all day, so H, n and coverage are plain multiples of the seconds counted.
/// </summary>
internal sealed class Rig
{
    public const double Watts = 250;
    public const int Hour = 3600;
    public const int Day = 86400;

    public static readonly long June1 = At("2024-06-01T00:00:00");

    public Rig(ISky? sky = null, double latitude = 90, double longitude = 0, double utcOffset = 0, bool withCard = false, int seed = 0, params (int Key, long Value)[] settings)
    {
        Flash = new FaultyVolume(seed);
        Card = withCard ? new FaultyVolume(seed) : null;
        Simulation = new Simulation(new VirtualBoard(sky ?? Steady(June1), Flash, Card) { Random = new Random(seed), SerialNumber = seed + 1 });
        Simulation.Commission("Pole", latitude, longitude, utcOffset, settings);
    }

    /// <summary>A logger that starts on a flash which has its settings.</summary>
    public Rig(FaultyVolume flash)
    {
        Flash = flash;
        Simulation = new Simulation(new VirtualBoard(Steady(June1), flash));
    }

    public FaultyVolume Flash { get; }

    public FaultyVolume? Card { get; }

    public Simulation Simulation { get; }

    public VirtualBoard Board => Simulation.Board;

    public Station Station => Simulation.Station;

    /// <summary>The true time in seconds since 1970.</summary>
    public long Now => Board.TrueTime / 1000;

    public List<LoggedDay> Days => Records(RecordKind.Day).ConvertAll(LoggedDay.From);

    public List<LoggedInterval> Intervals => Records(RecordKind.Interval).ConvertAll(LoggedInterval.From);

    public static ISky Steady(long start) => new FormulaSky(start, _ => (Watts, 800));

    public static long At(string utc) => DateTimeOffset.Parse(utc + "Z", CultureInfo.InvariantCulture).ToUnixTimeSeconds();

    /// <summary>H in MJ/m² after so many seconds of the steady sky.</summary>
    public static double Megajoules(double seconds) => Watts * seconds / 1e6;

    public static long[] Fields(Record record) => [.. Enumerable.Range(0, record.Layout.FieldCount).Select(field => record[field])];

    public Rig Run(long seconds)
    {
        Simulation.RunUntil(Now + seconds);
        return this;
    }

    /// <summary>Runs with a tick every five seconds, the longest that leaves no gap, for tests of weeks and years.</summary>
    public Rig RunCoarsely(long seconds)
    {
        Run(0);
        for (long done = 0; done < seconds; done += 5)
        {
            Board.Pass(5000);
            Simulation.Tick();
        }

        return this;
    }

    /// <summary>Takes one sample in each ten-minute interval: the storage sees all that it would at full rate.</summary>
    public Rig RunSparsely(int days)
    {
        Run(0);
        for (int interval = 0; interval < days * 144; interval++)
        {
            Board.Pass(600_000);
            Simulation.Tick();
        }

        return this;
    }

    public Rig Restart(long offSeconds = 0)
    {
        Simulation.Restart(offSeconds * 1000);
        return this;
    }

    /// <summary>Every record that can be read, from the card too.</summary>
    public List<Record> Records(RecordKind kind)
    {
        LogReader reader = Station.Store.Reader;
        List<Record> records = [];

        // A server may still be answering a client with the same reader.
        lock (reader)
        {
            reader.Forget();
            for (int sequence = 0; sequence < Station.Store[kind].End;)
            {
                var record = new Record(Layout.Of(kind));
                bool found = reader.Read(kind, sequence, record);
                records.AddRange(found ? [record] : []);
                sequence = found ? sequence + 1 : reader.Skip(Station.Store[kind], sequence);
            }
        }

        return records;
    }

    public long? Live(int field)
    {
        long[] values = new long[LiveField.Names.Count];
        Station.ReadLive(values);
        return values[field] == StatusField.Absent ? null : values[field];
    }

    public long Status(int field)
    {
        long[] values = new long[StatusField.Names.Count];
        Station.ReadStatus(values);
        return values[field];
    }

    /// <summary>No date has two records with samples, and no two intervals that count overlap.</summary>
    public void AssertNothingCountedTwice()
    {
        Assert.Distinct(Days.Where(day => !day.Flags.HasFlag(RecordFlags.NoSamples)).Select(day => day.Date));
        List<LoggedInterval> counted = [.. Intervals.Where(interval => !interval.Flags.HasFlag(RecordFlags.DayClosed)).OrderBy(interval => interval.Start)];
        Assert.All(counted, interval => Assert.InRange(interval.ValidSeconds, 0, interval.Seconds));
        Assert.All(counted.Zip(counted.Skip(1)), pair => Assert.True(pair.First.Start.AddSeconds(pair.First.Seconds) <= pair.Second.Start, $"{pair.First} overlaps {pair.Second}"));
    }
}
