namespace Sunlog.Reports;

/// <summary>Held-out errors by season and by sunshine.</summary>
internal static class ResidualsSection
{
    private const int FewestToName = 10;
    private const int MostDots = 400;

    public static void Write(Outline outline, LineStudy study)
    {
        outline.Begin("residuals", "Residuals by season and by sunshine");
        if (study.Errors is not { } line)
        {
            outline.Say("Nothing could be held out, so there are no residuals to examine.");
            return;
        }

        ErrorProfile? better = study.BetterErrors;
        bool hasBars = !HasDots(line) && line.ByMonth.Concat(line.BySunshine).Any(errors => double.IsFinite(errors.Middle90.Low));
        string caption = Paragraph(
            $"Mean residual, calculated minus measured, (a) by month and (b) by class of relative sunshine, for {study.HeldOutData()}.",
            If(HasDots(line), "Grey dots are the straight line's single residuals."),
            If(hasBars, "Bars hold the middle 90\u00A0% of the residuals in classes of 20 or more."));
        List<Exhibit> exhibits = [outline.Draw("residuals", caption, () => Draw(line, better))];
        if (line.BySeason.Count > 0)
        {
            exhibits.Add(outline.Add(Classes(new("season", "season", "Season", profile => profile.BySeason, study.SeasonName), line, better)));
        }

        var bySunshine = new Division("sunshine", "relative_sunshine", "Relative sunshine s", profile => profile.BySunshine, name => name);
        exhibits.Add(outline.Add(Classes(bySunshine, line, better)));
        static string WhichDays(string name) => name == "0" ? "on sunless days" : $"for s from {name}";
        outline.Say(
            $"{List(exhibits.ConvertAll(exhibit => exhibit.Label))} show whether the errors depend on the time of year or on the weather.",
            Worst(line.ByMonth, name => $"By month, the line's bias is largest in {name}"),
            Worst(line.BySunshine, name => $"By sunshine, the line's bias is largest {WhichDays(name)}"));
    }

    private static bool HasDots(ErrorProfile line) => line.Predictions.Points.Length <= MostDots;

    private static string? Worst(IReadOnlyList<ErrorClass> classes, Func<string, string> where)
    {
        if (classes.OrderBy(errors => Math.Abs(errors.Statistics.Mbe)).ToList() is not [_, .., { Statistics.Count: >= FewestToName } worst])
        {
            return null;
        }

        Statistics errors = worst.Statistics;
        return $"{where(worst.Name)}: {Signed(errors.Mbe, 2)} {Daily}, or {Signed(-errors.Rpe, 1)}\u00A0% of what was measured.";
    }

    private static Table<ErrorClass> Classes(Division division, ErrorProfile line, ErrorProfile? better)
    {
        const Response On = Response.Radiation;
        string beside = better is null ? "" : $", beside those of {better.Model}";
        string caption = $"Held-out errors of the whole-period line by {division.Heading.ToLowerInvariant()}{beside}. {On.Units()}";
        Table<ErrorClass> table = new Table<ErrorClass>($"residuals-by-{division.Name}", caption, division.Of(line))
            .Text(division.Key, division.Heading, errors => division.Label(errors.Name))
            .Number("measured_mj_m2", "Mean H", 2, errors => errors.Measured)
            .Statistics(errors => errors.Statistics, On, "count mbe rmse rpe")
            .Error("percentile_5", "5th", On, errors => errors.Middle90.Low, "percentile")
            .Error("percentile_95", "95th", On, errors => errors.Middle90.High, "percentile");
        if (better is null)
        {
            return table;
        }

        Statistics? Beside(ErrorClass errors) => division.Of(better).FirstOrDefault(other => other.Name == errors.Name)?.Statistics;
        return table
            .Error("best_model_mbe", "MBE", On, errors => Beside(errors)?.Mbe, better.Model)
            .Error("best_model_rmse", "RMSE", On, errors => Beside(errors)?.Rmse, better.Model);
    }

    private static Chart Draw(ErrorProfile line, ErrorProfile? better)
    {
        var ofLine = new Ink("Mean of the straight line", Ink.Blue, MarkerType.Circle);
        var ofBetter = new Ink($"Mean of {better?.Model}", Ink.Vermilion, MarkerType.Square);

        // Side by side, so that neither's bars hide the other's. The shift is a share of the axis.
        (ErrorProfile Profile, Ink Ink, double Shift)[] series =
            better is null ? [(line, ofLine, 0)] : [(line, ofLine, -0.011), (better, ofBetter, 0.011)];
        Predictions scored = line.Predictions;
        (Point Point, double Error)[] dots = HasDots(line) ? [.. scored.Points.Select((point, index) => (point, scored.Error(index)))] : [];
        double reach = 1.1 * series.SelectMany(each => each.Profile.ByMonth.Concat(each.Profile.BySunshine))
            .SelectMany(errors => new[] { errors.Statistics.Mbe, errors.Middle90.Low, errors.Middle90.High, 0.1 })
            .Concat(dots.Select(dot => dot.Error))
            .Where(double.IsFinite)
            .Max(Math.Abs);
        var residual = new Scale($"Residual ({Daily})", -reach, reach);
        Interval Bar(ErrorClass errors) => dots.Length > 0 ? Interval.Unknown : errors.Middle90;
        Panel One(string title, Scale across, Func<Point, double> place, Func<ErrorProfile, IReadOnlyList<ErrorClass>> of)
        {
            Panel panel = new Panel(across, residual, title)
                .Level(Ink.Guide(), 0)
                .Draw(Ink.Dots(""), dots.Select(dot => (place(dot.Point), dot.Error)), 1.7);
            foreach ((ErrorProfile profile, Ink ink, double shift) in series)
            {
                double aside = shift * (across.Maximum - across.Minimum);
                panel.WithBars(ink, [.. of(profile).Select(errors => (errors.Position + aside, errors.Statistics.Mbe, Bar(errors)))]);
            }

            return panel;
        }

        return new Chart(
            210,
            One("(a) By month", Scale.Months, point => point.Date.Month, profile => profile.ByMonth),
            One("(b) By sunshine", Scale.Sunshine, point => point.Fraction, profile => profile.BySunshine));
    }

    /// <summary>One way to class the errors, with its words in the table's name, the CSV file and the page.</summary>
    private sealed record Division(
        string Name, string Key, string Heading, Func<ErrorProfile, IReadOnlyList<ErrorClass>> Of, Func<string, string> Label);
}
