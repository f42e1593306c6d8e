namespace Sunlog.Reports;

/// <summary>Calculated against measured radiation: overall, by validation year and by month.</summary>
internal static class ValidationSection
{
    private const int MostPanels = 12;
    private const int FewestInPanel = 3;
    private const double SmallBiasPercent = 3;
    private const string Units = $"MBE and RMSE are in {Daily}.";

    public static void Write(Outline outline, LineStudy study)
    {
        outline.Begin("validation", "Calculated against measured");
        Fit fit = study.Line.Whole;
        if (study.Errors is not { Predictions: { } scored } errors)
        {
            outline.Say("No part of the record could be held out, so the line is not validated.", fit.HoldOutProblem);
            return;
        }

        ErrorProfile? better = study.BetterErrors;
        Part[] Parts() => better is null
            ? [Part.Whole("", scored)]
            : [Part.Whole("(a) Straight line", scored), Part.Whole($"(b) {better.Model}", better.Predictions)];
        string panels = better is null ? "" : ": (a) the straight line, (b) the first model of the ranking";
        Exhibit figure = outline.Draw(
            "validation",
            $"Calculated against measured radiation for {study.HeldOutData()}{panels}. {Units}",
            () => Draw(Parts(), cells: 50, mostDots: Chart.MostDots));
        Response on = study.Options.StatisticsOn;
        string caption = $"The straight line on the data that it was fitted to, and on those that it had not seen. {on.Units()}";
        (string Name, Statistics Statistics)[] rows = [("Calibration", fit.Calibration), ("Validation", fit.Validation)];
        Exhibit table = outline.Add(new Table<(string Name, Statistics Statistics)>("validation", caption, rows)
            .Text("data", "Data", row => row.Name)
            .Statistics(row => row.Statistics, on));
        Statistics all = errors.Overall.Statistics;
        (double low, double high) = errors.Overall.Middle90;
        outline.Say(
            $"The line was tried on {study.HeldOutData()} ({figure}, {table}).",
            $"Its mean bias error (MBE) is {Signed(all.Mbe, 2)} and its RMSE {Number(all.Rmse, 2)} {Daily}.",
            If(double.IsFinite(low), $"Nine errors in ten lie between {Signed(low, 2)} and {Signed(high, 2)}."),
            If(errors.OfMonthlyMeans.Count >= 12, $"On the mean of a month's days, the RMSE is {Number(errors.OfMonthlyMeans.Rmse, 2)}."),
            AtStationLeftOut(fit),
            Bias(fit.Validation, Math.Abs(all.Rpe)));
        outline.Say(ByYear(outline, study, scored), ByMonth(outline, errors));
    }

    private static string? AtStationLeftOut(Fit fit) => fit is { ValidationMethod: ValidationMethod.OtherYears, LeaveOneStationOut.Count: > 0 }
        ? $"At a station that was left out of the fit, the RMSE was {Number(fit.HeldOut.Statistics(Response.Radiation).Rmse, 2)}."
        : null;

    private static string Bias(Statistics validation, double percent) => (validation.T > validation.CriticalT, percent) switch
    {
        (false, _) => "Stone's t finds no significant bias.",
        (_, < SmallBiasPercent) =>
            $"Stone's t finds the bias significant, as it will with enough data, but it is only {Percent(percent / 100, 1)} of the total.",
        _ => "Stone's t finds the bias significant.",
    };

    private static string ByYear(Outline outline, LineStudy study, Predictions scored)
    {
        IReadOnlyList<(int Year, Statistics Statistics)> years = study.Line.Whole.ValidationByYear;
        if (years.Count < 2)
        {
            return scored.IsDated ? "The validation data all lie in one year." : "Means over years cannot be told apart by year.";
        }

        int each = (years.Count + MostPanels - 1) / MostPanels;
        int[][] chunks = [.. years.Select(year => year.Year).Chunk(each)];
        Dictionary<int, int> chunkOf = chunks.Index().SelectMany(chunk => chunk.Item.Select(year => (year, chunk.Index))).ToDictionary();
        string Title(int chunk) => chunks[chunk] is [int first, .., int last] ? $"{first}–{last}" : $"{chunks[chunk][0]}";
        string panels = each > 1 ? $", {each} years to a panel" : "";
        Exhibit figure = outline.Draw(
            "validation-by-year",
            $"Calculated against measured radiation by validation year{panels}: "
                + $"the straight line on {scored.Step.Values()} that it had not seen. {Units}",
            () => Draw(Part.Each(scored, point => chunkOf[point.Year], Title)));
        Response on = study.Options.StatisticsOn;
        string caption = $"The whole-period line in each validation year. {on.Units()}";
        Exhibit table = outline.Add(new Table<(int Year, Statistics Statistics)>("validation-by-year", caption, years)
            .Number("year", "Year", 0, year => year.Year)
            .Statistics(year => year.Statistics, on));
        return $"{figure} and {table} give the validation years one by one.";
    }

    private static string ByMonth(Outline outline, ErrorProfile errors)
    {
        if (errors.ByMonth.Count < 2 || errors.ByMonth.All(month => month.Statistics.Count < FewestInPanel))
        {
            return errors.ByMonth.Count < 2 ? "They all lie in one month." : "There are too few points to show each month.";
        }

        Predictions scored = errors.Predictions;
        Exhibit figure = outline.Draw(
            "validation-by-month",
            "Calculated against measured radiation by calendar month: "
                + $"the whole-period line on {scored.Step.Values()} that it had not seen. {Units}",
            () => Draw(Part.Each(scored, point => point.Month, Spelling.MonthName)));
        string caption = $"The whole-period line in each calendar month of the validation data. {Response.Radiation.Units()}";
        Exhibit table = outline.Append(new Table<ErrorClass>("validation-by-month", caption, errors.ByMonth)
            .Text("month", "Month", month => month.Name)
            .Statistics(month => month.Statistics, Response.Radiation));
        return $"{figure} and {table} give each calendar month.";
    }

    private static Chart Draw(Part[] parts, int cells = 28, int mostDots = 150)
    {
        double least = parts.Min(part => part.Pairs.Min(pair => Math.Min(pair.Measured, pair.Calculated)));
        double most = parts.Max(part => part.Pairs.Max(pair => Math.Max(pair.Measured, pair.Calculated)));
        int columns = parts.Length is 5 or 6 or 9 ? 3 : Math.Min(parts.Length, 4);
        var measured = Scale.Rounded($"Measured H ({Daily})", least, most, 8);
        if (columns > 2 && (measured.Maximum - measured.Minimum) / measured.Step > 4)
        {
            measured = measured with { Step = 2 * measured.Step };
        }

        Scale calculated = measured with { Title = $"Calculated H ({Daily})" };
        bool isDense = parts.Any(part => part.Places.Length > mostDots);
        string values = parts[0].Scored.Step.Values();
        var diagonal = new Ink("1:1", Ink.Vermilion, Dash: LineStyle.Solid) { Thickness = 1 };
        Panel One(Part part)
        {
            Statistics errors = part.Scored.Statistics(Response.Radiation, part.Places);
            var panel = new Panel(measured, calculated, part.Title) { Note = $"MBE {Signed(errors.Mbe, 2)}\nRMSE {Number(errors.Rmse, 2)}" };
            double dotSize = columns > 2 ? 2 : 2.6;
            Panel filled = isDense ? panel.Density(part.Pairs, cells, cells) : panel.Draw(Ink.Dots(Capital(values)), part.Pairs, dotSize);
            return filled.Draw(diagonal, [(measured.Minimum, measured.Minimum), (measured.Maximum, measured.Maximum)]);
        }

        return new Chart(Chart.Square, Array.ConvertAll(parts, One)) { Columns = columns, Counted = values };
    }

    /// <summary>The points of one panel, by their places among the predictions.</summary>
    private sealed record Part(string Title, Predictions Scored, int[] Places)
    {
        public IEnumerable<(double Measured, double Calculated)> Pairs =>
            Places.Select(place => (Scored.Points[place].Radiation, Scored.Calculated[place]));

        public static Part Whole(string title, Predictions scored) => new(title, scored, [.. Enumerable.Range(0, scored.Points.Length)]);

        public static Part[] Each(Predictions scored, Func<Point, int> key, Func<int, string> title) =>
            [.. scored.By(key, (own, places) => new Part(title(own), scored, places.ToArray()))];
    }
}
