namespace Sunlog.Reports;

/// <summary>The second half of the section on data: whether the record is uniform.</summary>
internal static class BreaksSection
{
    private const int MostYearsShown = 60;

    public static void Write(Outline outline, LineStudy study)
    {
        if (study.Stations.All(station => !station.IsDated))
        {
            outline.Say("Long-term means have no dates, so they cannot be checked for gaps or breaks.");
            return;
        }

        StationBreak[] breaks = [.. study.Checks.SelectMany(check => check.Breaks.Select(step => new StationBreak(check.Name, step)))];
        outline.Say(Levels(outline, study), Search(outline, study, breaks), Explained(study, breaks), Periods(outline, study));
    }

    private static string Search(Outline outline, LineStudy study, StationBreak[] breaks)
    {
        if (breaks.Length == 0)
        {
            bool wasSearched = study.Stations.Any(station => station.WasSearched);
            return wasSearched ? "The search for breaks found none." : "There are too few rows to search for breaks.";
        }

        const string Caption = "Breaks: lasting steps in the radiation that was measured for the same sunshine.";
        Exhibit table = outline.Add(new Table<StationBreak>("breaks", Caption, breaks)
            .Station(study.IsPooled, each => each.Station)
            .Text("date", "First day at the new level", each => each.Step.Date.Iso())
            .Number("change_percent", "Change in level", 1, each => each.Step.ChangePercent, "%"));
        return $"The search for breaks found {breaks.Length} ({table}).";
    }

    private static string? Explained(LineStudy study, StationBreak[] breaks)
    {
        string Sentence(StationBreak each)
        {
            string where = study.IsPooled ? $" at {each.Station}" : "";
            return $"The break of {each.Step.Date.Iso()}{where} is near {each.Step.Nearby}.";
        }

        string[] sentences = [.. breaks.Where(each => each.Step.Nearby is not null).Select(Sentence)];
        return If(sentences.Length > 0, Paragraph(sentences));
    }

    private static string? Periods(Outline outline, LineStudy study)
    {
        if (study.SteadyPeriods is not [.., SteadyPeriod last])
        {
            return null;
        }

        string caption = $"The line fitted to the {study.Design.Step.Values()} between breaks, ± the 95\u00A0% interval, "
            + "and its RMSE with each year or stretch of the period held out in turn.";
        Exhibit table = outline.Add(new Table<SteadyPeriod>("steady-periods", caption, study.SteadyPeriods)
            .Text("from", "From", period => period.From.Iso())
            .Text("to", "To", period => period.To.Iso())
            .Number("count", "Count", 0, period => period.Count)
            .Coefficients(period => period.Line)
            .Number("a_plus_b", "a + b", 3, period => period.Line.A + period.Line.B)
            .Error("rmse", "RMSE", Response.Radiation, period => period.HeldOut.Rmse, Daily));
        bool isAfterAll = study.Stations[0].Breaks[^1].Date <= last.From;
        return Paragraph(
            $"{table} gives the coefficients of each steady period.",
            If(isAfterAll, $"After the last break, the data of {last.From.Iso()} to {last.To.Iso()} give {Pair(last.Line)}."),
            "The data cannot show which period is right: consult the station's history of instruments.");
    }

    private static double YearOf(DateOnly date) => date.Year - 0.5 + ((date.DayOfYear - 1) / 365.25);

    private static string Levels(Outline outline, LineStudy study)
    {
        if (study.Checks.All(check => check.Yearly.Count < 2))
        {
            return "The record is too short to follow a + b, the clearness of a cloudless day, from year to year.";
        }

        const string Years = "each year that has at least 120 usable days";
        (string Station, YearlyLine Line)[] lines = [.. study.Checks.SelectMany(check => check.Yearly.Select(year => (check.Name, year)))];
        Exhibit table = outline.Append(new Table<(string Station, YearlyLine Line)>(
                "yearly-levels", $"The plain line of {Years}, fitted to the record's own rows.", lines, (_, row) => row < MostYearsShown)
            .Station(study.IsPooled, each => each.Station)
            .Number("year", "Year", 0, each => each.Line.Year)
            .Number("days", "Days", 0, each => each.Line.Days)
            .Number("a", "a", 3, each => each.Line.A)
            .Number("b", "b", 3, each => each.Line.B)
            .Number("a_plus_b", "a + b", 3, each => each.Line.A + each.Line.B));
        string marked = study.Checks.Any(check => check.Breaks.Count > 0) ? ", with the breaks marked at their dates" : "; no break was found";
        Exhibit figure = outline.Draw("yearly-levels", $"Yearly a + b, from a line fitted to {Years}{marked}.", () => Draw(study));
        return $"The sum a + b is the clearness of a cloudless day, and should change little from year to year ({figure}, {table}); "
            + "a step in it points to a dirty dome or a changed sensor.";
    }

    private static Chart Draw(LineStudy study)
    {
        YearlyLine[] lines = [.. study.Checks.SelectMany(check => check.Yearly)];
        IEnumerable<Break> breaks = study.Checks.SelectMany(check => check.Breaks);
        int[] years = [.. lines.Select(line => line.Year), .. breaks.Select(step => step.Date.Year)];
        (int first, int last) = (years.Min(), years.Max());
        var panel = new Panel(Scale.Years(first, last), Scale.Around("a + b (dimensionless)", lines.Select(line => line.A + line.B), 0.15));
        var alone = new Ink("One year's a + b", Ink.Blue, MarkerType.Circle, LineStyle.Solid);
        foreach ((int index, QualityCheck check) in study.Checks.Index())
        {
            // A year without a line leaves a gap.
            Dictionary<int, double> level = check.Yearly.ToDictionary(year => year.Year, year => year.A + year.B);
            panel.Draw(
                study.IsPooled ? Ink.Station(index, study.Checks.Count, check.Name) : alone,
                Enumerable.Range(first, last - first + 1).Select(year => ((double)year, level.GetValueOrDefault(year, double.NaN))),
                2.6);
        }

        foreach (QualityCheck check in study.Checks.Where(check => check.Breaks.Count > 0 && check.Yearly.Count > 0))
        {
            Mark(panel, check, study.IsPooled);
        }

        return new Chart(190, panel);
    }

    /// <summary>A rule across the figure would not say whose break it is, so among several stations the mark sits on the station's line.</summary>
    private static void Mark(Panel panel, QualityCheck check, bool onLine)
    {
        double LevelAt(double year) => check.Yearly.OrderBy(line => Math.Abs(line.Year - year)).Take(2).Average(line => line.A + line.B);

        foreach (double year in check.Breaks.Select(step => YearOf(step.Date)))
        {
            _ = onLine
                ? panel.Draw(new Ink("Break", Ink.Black, MarkerType.Cross), [(year, LevelAt(year))], 6)
                : panel.Upright(new Ink("Break", Ink.Vermilion, Dash: LineStyle.Dash), year);
        }
    }

    private sealed record StationBreak(string Station, Break Step);
}
