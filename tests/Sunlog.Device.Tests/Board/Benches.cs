using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Nano;
using Record = Sunlog.Core.Record;

namespace Sunlog.Device.Tests;

internal static class Benches
{
    public const int Hour = 3600;
    public const int Day = 24 * Hour;
    public const string Join = Serving.Join;

    /// <summary>A commissioned station in Santiago that has just started, at an hour of its local time.</summary>
    public static Bench At(int hour, string settings = "")
    {
        var bench = new Bench(2031, 3, 10);
        bench.PowerCycle((hour + 4) * Hour);
        bench.Commission(Logging.Santiago + settings);
        bench.Step(BoardFault.Wifi);
        bench.PowerCycle();
        return bench;
    }

    public static List<Record> Records(this Bench bench, RecordKind kind)
    {
        LogStore store = bench.Firmware.Station.Store;
        LogReader reader = store.Reader;
        reader.Forget();
        return [.. Enumerable.Range(0, store[kind].End)
            .Select(sequence => new Record(Layout.Of(kind)) is var record && reader.Read(kind, sequence, record) ? record : null)
            .OfType<Record>()];
    }

    public static long[] Logged(this Bench bench, HealthCause cause) =>
        [.. bench.Records(RecordKind.Health).Where(record => record[HealthField.Cause] == (int)cause).Select(record => record[HealthField.Detail])];

    public static long Status(this Bench bench, int field)
    {
        long[] values = new long[StatusField.Names.Count];
        bench.Firmware.Station.ReadStatus(values);
        return values[field];
    }

    /// <summary>The intervals account for every second of a run, but for the one before the first sample.</summary>
    public static void AssertSampledFor(this Bench bench, long seconds)
    {
        List<Record> intervals = bench.Records(RecordKind.Interval);
        Assert.InRange(intervals.Sum(record => record[IntervalField.ValidSeconds]), seconds - 1, seconds + 1);
        Assert.All(intervals, record => Assert.Equal(0, record[IntervalField.Flags] & (int)RecordFlags.MissedSamples));
    }
}
