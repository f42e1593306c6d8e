using System.Text;
using Sunlog.Core;
using Sunlog.Stations;
using Record = Sunlog.Core.Record;

namespace Sunlog.Device.Tests;

/// <summary>One synthetic day of a logger or a file. No two have the same radiation.</summary>
/// <param name="Log">The log's number; 0 for a file.</param>
/// <param name="Day">Of June, as it was logged.</param>
/// <param name="Radiation">MJ/m².</param>
/// <param name="Stay">How often its logger had been moved by then.</param>
internal sealed record Measurement(long Log, int Day, double Radiation, int Stay = 0);

/// <summary>A logger whose whole life is drawn beforehand, and which gives whole days without being run: it may be moved once and wiped once.</summary>
internal sealed class ScriptedLogger : IRecordSource
{
    public const int LastDay = 16;

    private static readonly (string Name, int Latitude)[] Sites = [("Roof", 85), ("Barn", 80), ("Yard", 75)];

    private readonly int[] _sites;
    private int _today;

    public ScriptedLogger(int board, int site, int firstDay, int lastDay, Random random)
    {
        Board = board;
        _today = firstDay;
        _sites = [site, (site + random.Next(1, Sites.Length)) % Sites.Length];
        (int moveDay, int wipeDay) = (random.Next(firstDay + 1, 2 * LastDay), random.Next(firstDay + 1, 2 * LastDay));
        Life =
        [
            .. Enumerable.Range(firstDay, lastDay - firstDay + 1)
                .Select(day => new Measurement((10 * board) + (day < wipeDay ? 1 : 2), day, board + (day / 100.0), day < moveDay ? 0 : 1)),
        ];
    }

    public int Board { get; }

    public List<Measurement> Life { get; }

    public string Origin => $"board {Board}";

    public bool IsCopy => true;

    /// <summary>What the flash holds now.</summary>
    private List<Measurement> Held => Life.FindAll(day => day.Day <= _today && day.Log == Life.FindLast(last => last.Day <= _today).Log);

    private List<int> Stays => [.. Held.Select(day => day.Stay).Distinct()];

    public void Pass(int days) => _today += days;

    public StationStatus Status() => new(
        new NamedValues(StatusField.Names)
        {
            [StatusField.Board] = Board,
            [StatusField.Log] = Held[0].Log,
            [StatusField.Ends + (int)RecordKind.Day] = Held.Count,
            [StatusField.Ends + (int)RecordKind.Settings] = Stays.Count,
        },
        DateTimeOffset.UnixEpoch);

    public Record Settings() => SettingsOf(Stays[^1], Stays.Count - 1);

    public Batch Records(RecordKind kind, long from, long most)
    {
        List<Record> all = kind switch
        {
            RecordKind.Day => [.. Held.Select(DayOf)],
            RecordKind.Settings => [.. Stays.Select(SettingsOf)],
            _ => [],
        };
        return new Batch([.. all.Skip((int)from).Take((int)most)], Math.Min(from + most, all.Count), 0);
    }

    private Record DayOf(Measurement day, int sequence) => new(DayField.Layout)
    {
        [Layout.Sequence] = sequence,
        [DayField.Date] = LoggedDay.NumberOf(Network.June(day.Day)),
        [DayField.Radiation] = (long)Math.Round(1000 * day.Radiation),
        [DayField.Extraterrestrial] = 40_000,
        [DayField.RadiationCoverage] = Layout.Whole,
        [DayField.SunshineCoverage] = Layout.Whole,
        [DayField.Flags] = (int)RecordFlags.Synthetic,
        [DayField.Revision] = Stays.IndexOf(day.Stay) + 1,
    };

    private Record SettingsOf(int stay, int sequence)
    {
        (string name, int latitude) = Sites[_sites[stay]];
        var settings = new Record(SettingField.LoggedLayout);
        SettingRules.SetDefaults(settings);
        settings[Layout.Sequence] = sequence;
        settings[SettingField.Revision] = sequence + 1;
        settings[SettingField.LogId] = Held[0].Log;
        settings[SettingField.Latitude] = latitude * (long)SettingField.UnitsPerDegree;
        settings[SettingField.Sensitivity] = 10_000;
        int[] given =
        [
            SettingField.Name, SettingField.Latitude, SettingField.Longitude,
            SettingField.UtcOffset, SettingField.Sensitivity, SettingField.Sunshine,
        ];
        settings[SettingField.Given] |= given.Aggregate(0L, (bits, key) => bits | (long)SettingField.Bit(key));
        Encoding.UTF8.GetBytes(name, settings.Text);
        return settings;
    }
}
