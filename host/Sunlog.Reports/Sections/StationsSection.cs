namespace Sunlog.Reports;

/// <summary>For several stations, each one's own line beside the pooled one.</summary>
internal static class StationsSection
{
    private const int MostNames = 40;

    public static void Write(Outline outline, LineStudy study)
    {
        if (!study.IsPooled)
        {
            return;
        }

        outline.Begin("stations", "Each station's own line");
        Row RowOf(Screening station, int index) => new(
            index + 1,
            station.Name,
            study.LineAt(station.Record)?.Whole,
            study.Line.Whole.ByStationLeftOut.FirstOrDefault(left => left.Station == station.Name).Statistics,
            study.StationRankings[index]);

        Row[] rows = [.. study.Stations.Select(RowOf)];
        Exhibit figure = outline.Draw(
            "stations",
            "Each station beside the pooled model: (a, b) its own coefficients with their 95\u00A0% intervals; "
                + "(c) the RMSE of its own line on its own held-out data, and of the pooled line fitted without the station.",
            () => Draw(study, rows));
        Exhibit table = outline.Add(Lines(rows, study.Options.StatisticsOn));
        outline.Say(
            $"The fits above pool all these stations. {figure} and {table} fit each alone,",
            "and show what the pooled line would do at a station that it had never seen.",
            OwnAgainstPooled(rows),
            If(study.Design.Validating.Length > 0, "The pooled errors here are for the fitted years, and the stations' own for the others."));
        if (study.OverStations is [var a, var b, _] spreads)
        {
            outline.Say(
                $"Over the {a.Stations} stations, a has a mean of {Number(a.Spread.Mean, 3)}",
                $"and a standard deviation of {Number(a.Spread.Deviation, 3)};",
                $"b has {Number(b.Spread.Mean, 3)} and {Number(b.Spread.Deviation, 3)} ({outline.Add(OverStations(spreads))}).");
        }
    }

    private static Table<Row> Lines(Row[] rows, Response on)
    {
        string caption = "Each station's own line, ± the 95\u00A0% interval, with its held-out RMSE; the errors there of the pooled line "
            + $"fitted without the station; and the first-ranked model, if that is really better than the station's line. {on.Units()}";
        return new Table<Row>("stations", caption, rows)
            .Number("number", If(rows.Length > MostNames, "No."), 0, row => row.Number)
            .Station(isShown: true, row => row.Name)
            .Number("fitted_count", "Points", 0, row => row.Own?.PointCount ?? double.NaN)
            .Coefficients(row => row.Line)
            .Error("own_rmse", "RMSE", on, row => row.OwnRmse, "own")
            .Error("pooled_rmse", "RMSE", on, row => row.PooledRmse, "pooled")
            .Error("pooled_mbe", "MBE", on, row => row.LeftOut?.Mbe, "pooled")
            .Text("better_model", "Better model", row => row.BetterModel);
    }

    private static Table<CoefficientSpread> OverStations(IReadOnlyList<CoefficientSpread> spreads) =>
        new Table<CoefficientSpread>("over-stations", "The coefficients of the stations' own lines. Each station counts alike.", spreads)
            .Text("coefficient", "Coefficient", each => each.Name)
            .Number("stations", "Stations", 0, each => each.Stations)
            .Number("mean", "Mean", 3, each => each.Spread.Mean)
            .Number("sd", "Standard deviation", 3, each => each.Spread.Deviation)
            .Number("least", "Least", 3, each => each.Least)
            .Number("most", "Most", 3, each => each.Most);

    private static string? OwnAgainstPooled(Row[] rows)
    {
        Row[] both = [.. rows.Where(row => double.IsFinite(row.OwnRmse + row.PooledRmse))];
        if (both.MaxBy(row => Math.Abs(row.LeftOut!.Rpe)) is not { } worst)
        {
            return null;
        }

        int better = both.Count(row => row.OwnRmse < row.PooledRmse);
        return Paragraph(
            $"A station's own line has the lower RMSE at {better} of {Count(both.Length, "stations")}.",
            $"The pooled line is furthest off at {worst.Name}, where it is {TooHighOrLow(-worst.LeftOut!.Rpe)}.");
    }

    private static Chart Draw(LineStudy study, Row[] rows)
    {
        bool isCrowded = rows.Length > MostNames;
        Scale names = Scale.Rows(Array.ConvertAll(rows, row => row.Name), "Station number", MostNames) with { Guides = !isCrowded };
        var own = new Ink("The station's own line", Ink.Blue, MarkerType.Circle);
        var pooled = new Ink("Pooled line, station left out", Ink.Vermilion, MarkerType.Square);
        string unit = study.Options.StatisticsOn == Response.Clearness ? "of K" : Daily;
        var rmse = Scale.FromZero($"RMSE ({unit})", rows.SelectMany(row => new[] { row.PooledRmse, row.OwnRmse }));
        double size = isCrowded ? 2 : 3.2;
        Panel Coefficient(string title, string name, Func<StraightLine, double> value, Func<StraightLine, Interval> interval) =>
            new Panel(new Scale($"{name} (dimensionless)") { LeastSpan = 0.1 }, names, title)
                .Strokes(own.Colour, rows.Select(row => ((interval(row.Line).Low, row.Number), (interval(row.Line).High, row.Number))))
                .Draw(own, rows.Select(row => (value(row.Line), row.Number)), size)
                .Upright(Ink.Guide("Pooled coefficient", LineStyle.Dash), value(study.Line.Whole.OwnLine()));

        return new Chart(
            Math.Clamp(20 * rows.Length, 70, 620),
            Coefficient("(a) Intercept", "a", line => line.A, line => line.AInterval),
            Coefficient("(b) Slope", "b", line => line.B, line => line.BInterval),
            new Panel(rmse, names, "(c) Error")
                .Draw(pooled, rows.Select(row => (row.PooledRmse, row.Number)), size)
                .Draw(own, rows.Select(row => (row.OwnRmse, row.Number)), size));
    }

    private sealed record Row(double Number, string Name, Fit? Own, Statistics? LeftOut, Comparison? Ranking)
    {
        public StraightLine Line => Own?.OwnLine() ?? StraightLine.Unknown;

        public double OwnRmse => Own?.Validation.Rmse ?? double.NaN;

        public double PooledRmse => LeftOut?.Rmse ?? double.NaN;

        public string BetterModel => Ranking switch
        {
            null => "",
            { WinnerBeatsLine: true } => Ranking.Ranking[0].Model,
            _ => "no",
        };
    }
}
