namespace Sunlog.Analysis.Tests;

internal static class SolarRecords
{
    private static readonly SunshineModel Fao = SunshineModel.Uncalibrated(new AnalysisOptions { Model = "fao56" });

    public static FilledRecord Filled(this StationRecord station, double? tilt = null, bool monthly = false) =>
        FilledRecord.Of(Fao, station, new FillOptions { MeasuredWillDo = true, Monthly = monthly, Solar = new SolarOptions { Tilt = tilt } });

    public static IReadOnlyList<FilledRow> Parts(this StationRecord station, double? tilt = null) =>
        new SolarRecord(station.Filled(tilt)).WithParts().Rows;
}
