using Sunlog.Analysis;
using Sunlog.Core;
using Sunlog.Files;
using Sunlog.Simulator;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>Loggers, dates and views of an archive that the tests of a network share.</summary>
internal static class Network
{
    public static DateOnly June(int day) => new DateOnly(2024, 6, 1).AddDays(day - 1);

    public static DateSpan June(int first, int last) => new(June(first), June(last));

    /// <summary>
    /// At the pole, where the light is 100 W/m² on 1 June and 12.5 more (16 counts of the converter) on each later day, so a day's H
    /// tells its true date.
    /// </summary>
    public static Rig Dated(int seed = 0) => new(new FormulaSky(Rig.June1, second => (100 + (12.5 * ((second - Rig.June1) / Rig.Day)), 800)), seed: seed);

    /// <summary>The H of <see cref="Dated"/> on a day of June, in MJ/m².</summary>
    public static double RadiationOf(int day) => Math.Round((87.5 + (12.5 * day)) * 86400 / 1e6, 3);

    /// <summary>A cloudless sky with a clearness of 0.7, or another for each second, from 1 June.</summary>
    public static ISky Clear(double latitude, double longitude, Func<long, double>? clearness = null)
    {
        var sun = new SunTrack();
        long date = -1;
        return new FormulaSky(Rig.June1, second =>
        {
            if (second / Rig.Day != date)
            {
                date = second / Rig.Day;
                sun.Set(Convention.Cooper, latitude, longitude, (int)date);
            }

            double above = sun.Irradiance(second * 1000);
            return ((clearness?.Invoke(second) ?? 0.7) * above, above > 50 ? 800 : 0);
        });
    }

    public static string Export(this Collector collector, string? station = null, string rows = "days", bool raw = false) => collector.Read(archive =>
    {
        using var text = new StringWriter();
        ExportTables.Of(new StationHistory(archive, archive.Stations.One(station), raw), rows, DateSpan.Always).WriteCsv(text);
        return text.ToString();
    });

    public static Source Analysed(this Collector collector, string? station = null) =>
        ArchiveSource.Read(collector.Path, new ReadOptions { Station = station, AcceptImplausible = true }, CancellationToken.None);

    /// <summary>Imports a plain file of days as a station at the pole.</summary>
    public static ImportOutcome ImportDays(this Collector collector, string station, string rows, bool replace = false) =>
        collector.ImportText(station, "date,radiation_mj_m2,sunshine_h,tmax_c\n" + rows, replace);

    public static ImportOutcome ImportText(this Collector collector, string station, string text, bool replace = false)
    {
        using var folder = new ScratchFolder();
        string file = folder.Write("days.csv", text);
        var options = new ReadOptions { Station = station, Place = new(90, 0), Needs = SourceNeeds.Weather, AcceptImplausible = true };
        return Import.Run(collector.Path, StationFiles.Read([file], options), stationIsGiven: true, replace, CancellationToken.None)[0];
    }

    /// <summary>All that a user can see of an archive.</summary>
    public static string Describe(this Collector collector) => string.Join('\n', collector.Read(archive => archive.Stations.All()).Select(station =>
        $"{station.Name} {station.Place} {station.Address} {station.PulledAt} {station.IsRetired}\n"
        + string.Concat(collector.Read(station.Name, history => history.Corrections).Select(correction => correction.InFull + "\n"))
        + collector.Export(station.Name)
        + $"{collector.Intervals(station.Name).Count} intervals"));
}
