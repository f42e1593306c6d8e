namespace Sunlog.Reports;

/// <summary>For several stations: where each stands, what its estimate rests on, its radiation and its pair.</summary>
internal static class NetworkSection
{
    private const int MostNames = 40;

    public static void Write(Outline outline, Study study)
    {
        IReadOnlyList<StationEstimate> stations = study.Estimates;
        if (!study.IsNetwork || stations.Count == 0)
        {
            return;
        }

        outline.Begin("network", "The network");
        Exhibit table = outline.Add(Stations(stations));
        outline.Say(
            $"{table} gives each station's radiation, the error to expect of its estimate, and its pair of a and b.",
            If(
                stations.Any(station => station.Quote is { Origin: null }),
                "A “matched” pair is the straight line that best matches the station's estimate, and is not a local calibration."));
        outline.Say(Map(outline, stations), MeanYears(outline, stations));
    }

    private static Table<StationEstimate> Stations(IReadOnlyList<StationEstimate> stations)
    {
        static (double, double) MeanYear(StationEstimate station) => station.Radiation.MeanYear is { } year
            ? (year.Total, year.Reach * year.Days < 0.5 ? double.NaN : year.Reach * year.Days)
            : (double.NaN, double.NaN);

        bool isDaily = stations.Any(station => station.Expected?.DailyRmse is not null);
        bool hasMeans = stations.Any(station => station.Expected is { DailyRmse: null });
        const string Caption = "Each station's mean year, ± the 90\u00A0% band of its estimated part; what calibrates its estimate, "
            + $"and the RMSE to expect of that in {Daily}; and its pair, ± the 95\u00A0% interval.";
        Dictionary<string, int> numbers = stations.Index().ToDictionary(each => each.Item.Name, each => each.Index + 1);
        return new Table<StationEstimate>("network", Caption, stations)
            .Number("number", If(stations.Count > MostNames, "No."), 0, station => numbers[station.Name])
            .Station(isShown: true, station => station.Name)
            .Number("latitude", null, 2, station => station.Station.Site.Latitude)
            .Number("longitude", null, 2, station => station.Station.Site.Longitude ?? double.NaN)
            .Number("altitude_m", null, 0, station => station.Station.Site.AltitudeMetres ?? double.NaN)
            .Number("measured", null, 0, station => station.Rows.Measured)
            .Number("estimated", null, 0, station => station.Rows.Estimated)
            .Number("estimated_percent", "Estimated", 0, station => 100 * station.Rows.EstimatedShare, "% of rows")
            .PlusMinus("mean_year_mj_m2", "Mean year", 0, MeanYear, "mean_year_plus_minus_90", "MJ/m²")
            .Text("rests_on", null, station => station.Expected?.RestsOn.Words() ?? "")
            .Text("evidence", null, station => station.Expected?.Evidence.Words() ?? "")
            .Text("calibrated_on", "Rests on", station => CalibratedOn(station.Expected))
            .Number("daily_rmse_mj_m2", If(isDaily, "RMSE"), 1, station => station.Expected?.DailyRmse ?? double.NaN, "day")
            .Number("monthly_rmse_mj_m2", If(hasMeans, "RMSE"), 1, station => station.Expected?.MonthlyRmse ?? double.NaN, "month")
            .Coefficients(station => station.Quote?.Line ?? StraightLine.Unknown)
            .Text("pair", "Pair", station => OriginOf(station.Quote));
    }

    private static string CalibratedOn(Expectation? expected) => expected?.Evidence switch
    {
        null => "",
        Evidence evidence when evidence.HasFlag(Evidence.Own) => "own days",
        Evidence.World => "world",
        _ => "neighbours",
    };

    private static string OriginOf(QuotedPair? pair) => pair switch
    {
        null => "",
        { Origin: null } => "matched",
        { Origin: PairOrigin.Fao56 } => "FAO-56",
        { Origin: PairOrigin.Radiation } => "fit on H",
        _ => "fit",
    };

    private static string Map(Outline outline, IReadOnlyList<StationEstimate> stations)
    {
        MapMark[] marks =
        [
            .. stations.Where(station => station.Station.Site.Longitude is not null).Select(station =>
                new MapMark(station.Name, station.Station.Site.Longitude!.Value, station.Station.Site.Latitude, RadiationInk.Of(station))),
        ];
        if (marks.Length < 2)
        {
            return "There is no map, as the stations' longitudes are not known.";
        }

        const string Caption = "The stations, by whether their radiation is measured or estimated. A name is left off where it has no room.";
        int unplaced = stations.Count - marks.Length;
        return Paragraph(
            $"{outline.Draw("map", Caption, () => new StationMap(marks).Draw())} shows where they stand.",
            If(unplaced > 0, $"It lacks {Count(unplaced, "stations")} without a longitude."));
    }

    private static string? MeanYears(Outline outline, IReadOnlyList<StationEstimate> stations)
    {
        if (stations.Count(station => station.Radiation.MeanYear is not null) < 2)
        {
            return null;
        }

        const string Caption = "Each station's radiation in the mean year of its own record. Bars span the 90\u00A0% band of the estimated part.";
        return $"{outline.Draw("radiation-by-station", Caption, () => Draw(stations))} compares their mean years.";
    }

    private static Chart Draw(IReadOnlyList<StationEstimate> stations)
    {
        Scale names = Scale.Rows([.. stations.Select(station => station.Name)], "Station number", MostNames);
        var panel = new Panel(new Scale("H (MJ/m² per year)") { LeastSpan = 500 }, names with { Guides = stations.Count <= MostNames });
        IEnumerable<(double Row, PeriodRadiation Year)> years = stations.Index()
            .Where(each => each.Item.Radiation.MeanYear is not null)
            .Select(each => (each.Index + 1.0, each.Item.Radiation.MeanYear!));
        foreach (var kind in years.GroupBy(each => RadiationInk.Of(each.Year.EstimatedShare)))
        {
            panel.Strokes(kind.Key.Colour, kind.Select(each => (
                (each.Year.Band.Low * each.Year.Days, each.Row),
                (each.Year.Band.High * each.Year.Days, each.Row))));
            panel.Draw(kind.Key, kind.Select(each => (each.Year.Total, each.Row)));
        }

        return new Chart(Math.Clamp(16 * stations.Count, 60, 620), panel);
    }
}
