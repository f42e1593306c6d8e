using Sunlog.Core;
using Sunlog.Stations;

namespace Sunlog.Benchmarks;

/// <summary>Writes an archive of healthy synthetic stations without running their loggers: every day and midnight, and the last week's intervals.</summary>
internal static class SyntheticNetwork
{
    private const int IntervalSeconds = 600;

    public static void Write(string path, int stations, int years, DateTimeOffset now)
    {
        using var archive = Archive.OpenOrCreate(path);
        archive.Database.Write(() =>
        {
            for (int number = 1; number <= stations; number++)
            {
                WriteStation(archive, number, (int)(years * 365.25), now);
            }
        });
    }

    private static void WriteStation(Archive archive, int number, int days, DateTimeOffset now)
    {
        var log = new ArchivedLog(archive, archive.Logs.Add(number, number, 0, Moment.After()));
        double latitude = (number % 100) - 45;
        int today = (int)(now.ToUnixTimeSeconds() / Calendar.SecondsPerDay);
        var random = new Random(number);
        log.Store(RecordKind.Settings, [Settings(number, latitude)], 1);
        var placement = new Placement(archive);
        placement.PostIdle(log.Id);
        log.Store(RecordKind.Day, Enumerable.Range(0, days).Select(index => Day(index, today - days + index, latitude, random)), days);
        log.Store(RecordKind.Health, Enumerable.Range(0, days).Select(index => Health(index, today - days + index + 1, random)), days);

        long first = (today - 7L) * Calendar.SecondsPerDay;
        int intervals = (int)(now.ToUnixTimeSeconds() - first) / IntervalSeconds;
        log.Store(RecordKind.Interval, Enumerable.Range(0, intervals).Select(index => Interval(index, first + (index * IntervalSeconds))), intervals);
        archive.Contacts.Note(log.Id, new Contact(now, 0, days, CardState.Working, 12_800), []);
        log.NotePulled(now.ToUnixTimeSeconds());
        placement.Refresh(log.StationId.Value);
    }

    private static Record Settings(int number, double latitude)
    {
        var settings = new Record(SettingField.LoggedLayout);
        SettingRules.SetDefaults(settings);
        settings[SettingField.Revision] = settings[SettingField.SiteRevision] = 1;
        settings[SettingField.LogId] = number;
        settings[SettingField.Latitude] = (long)(latitude * SettingField.UnitsPerDegree);
        settings[SettingField.Sensitivity] = 10_000;
        settings[SettingField.Sunshine] = (int)SunshineInput.ActiveHigh;
        int[] given =
        [
            SettingField.Name, SettingField.Latitude, SettingField.Longitude,
            SettingField.UtcOffset, SettingField.Sensitivity, SettingField.Sunshine,
        ];
        settings[SettingField.Given] |= given.Aggregate(0L, (bits, key) => bits | (long)SettingField.Bit(key));
        System.Text.Encoding.UTF8.GetBytes($"Synthetic {number:000}", settings.Text);
        return settings;
    }

    private static Record Day(int sequence, int date, double latitude, Random random)
    {
        var sun = new SunDay();
        sun.Set(Convention.Cooper, latitude, Calendar.DayOfYear(date));
        double fraction = random.NextDouble();
        double clearness = (0.22 + (0.53 * fraction)) * (0.94 + (0.12 * random.NextDouble()));
        return new Record(DayField.Layout)
        {
            [Layout.Sequence] = sequence,
            [DayField.Date] = date,
            [DayField.Radiation] = (long)(1000 * clearness * sun.ExtraterrestrialMegajoules),
            [DayField.Sunshine] = (long)(1000 * fraction * sun.DayLengthHours),
            [DayField.Extraterrestrial] = (long)(1000 * sun.ExtraterrestrialMegajoules),
            [DayField.DayLength] = (long)(1000 * sun.DayLengthHours),
            [DayField.Clearness] = (long)(Layout.Whole * clearness),
            [DayField.RadiationCoverage] = Layout.Whole,
            [DayField.SunshineCoverage] = Layout.Whole,
            [DayField.Flags] = (int)RecordFlags.Synthetic,
            [DayField.Revision] = 1,
        };
    }

    private static Record Health(int sequence, long date, Random random) => new(HealthField.Layout)
    {
        [Layout.Sequence] = sequence,
        [HealthField.Time] = date * Calendar.SecondsPerDay,
        [HealthField.NightSamples] = 30_000,
        [HealthField.NightOffset] = -random.Next(100, 300),
        [HealthField.Supply] = random.Next(12_400, 12_600),
    };

    private static Record Interval(int sequence, long start) => new(IntervalField.Layout)
    {
        [Layout.Sequence] = sequence,
        [IntervalField.Start] = start,
        [IntervalField.Length] = IntervalSeconds,
        [IntervalField.ValidSeconds] = IntervalSeconds,
        [IntervalField.RadiationCoverage] = Layout.Whole,
        [IntervalField.SunshineCoverage] = Layout.Whole,
        [IntervalField.Flags] = (int)RecordFlags.Synthetic,
        [IntervalField.Revision] = 1,
    };
}
