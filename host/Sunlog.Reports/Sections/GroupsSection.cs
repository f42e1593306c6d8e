namespace Sunlog.Reports;

/// <summary>The seasonal, monthly and yearly models.</summary>
internal static class GroupsSection
{
    public static void Write(Outline outline, LineStudy study)
    {
        outline.Begin("groups", "Seasonal, monthly and yearly models");
        Attempt<Calibration>[] all = [study.Seasonal, study.Monthly, study.Yearly];
        if (all.All(models => models.Result is null))
        {
            const string None = "The record supports no seasonal, monthly or yearly models, and so no line of b on a.";
            outline.Say([None, .. all.Select(models => models.Problem).Distinct()]);
            return;
        }

        outline.Say(Models(outline, study, study.Seasonal, "seasonal", "season"));
        outline.Say(Models(outline, study, study.Monthly, "monthly", "month"));
        outline.Say(Models(outline, study, study.Yearly, "yearly", "year"));
        BOnASection.Write(outline, study, study.Yearly.Result is { } years ? Drawn(years) : []);
    }

    private static string?[] Models(Outline outline, LineStudy study, Attempt<Calibration> attempt, string kind, string unit)
    {
        if (attempt.Result is not { } models)
        {
            return [$"There are no {kind} models.", attempt.Problem];
        }

        Grouping grouping = models.Design.Options.Grouping;
        Fit[] drawn = Drawn(models);
        string caption = $"The intercept a and the slope b of a line fitted to each {unit} of the {study.FittedData()}. "
            + "Bars are 95\u00A0% intervals.";
        string figure = grouping == Grouping.Season ? "" : $"{outline.Draw($"{kind}-models", caption, () => Draw(study, grouping, drawn))}, ";
        Exhibit table = outline.Add(Lines(study, models, kind, unit));
        StraightLine[] lines = [.. drawn.Select(fit => fit.OwnLine())];
        string Span(Func<StraightLine, double> value) => $"{Number(lines.Min(value), 3)} to {Number(lines.Max(value), 3)}";
        return
        [
            lines.Length == 1
                ? $"One {unit} has a line of its own ({table})."
                : $"From {unit} to {unit}, a ranges from {Span(line => line.A)} and b from {Span(line => line.B)} ({figure}{table}).",
            ShortYears([.. models.Fits.Except(drawn).Select(fit => fit.Group)]),
            grouping == Grouping.Year ? null : Gain(models, kind),
            .. models.Warnings.Except(study.Line.Warnings).Take(3),
        ];
    }

    private static Table<Fit> Lines(LineStudy study, Calibration models, string kind, string unit)
    {
        Response on = study.Options.StatisticsOn;
        bool isSeasonal = models.Design.Options.Grouping == Grouping.Season;
        string caption = $"A line for each {unit}, ± the 95\u00A0% interval, {Validation(models, unit)} {on.Units()}";
        return new Table<Fit>($"{kind}-models", caption, models.Fits)
            .Text(unit, Capital(unit), fit => isSeasonal ? study.SeasonName(fit.Group) : fit.Group)
            .Number("fitted_count", "Points", 0, fit => fit.PointCount)
            .Coefficients(fit => fit.OwnLine())
            .Statistics(fit => fit.Validation, on, "mbe rmse nse")
            .Error("whole_period_mbe", "MBE", on, fit => fit.WholePeriod?.Mbe, "whole period")
            .Error("whole_period_rmse", "RMSE", on, fit => fit.WholePeriod?.Rmse, "whole period");
    }

    private static string? ShortYears(string[] years) => years switch
    {
        [] => null,
        [var only] => $"With under {QualityCheck.FewestDaysForYearlyLine} days, {only} is in the table only.",
        _ => $"With under {QualityCheck.FewestDaysForYearlyLine} days, {List(years)} are in the table only.",
    };

    /// <summary>All but the years that are too short, unless there are no others.</summary>
    private static Fit[] Drawn(Calibration models) =>
        [.. models.Fits.Except(CoefficientLine.ShortYears(models)).ToList() is [_, ..] whole ? whole : models.Fits];

    private static string Validation(Calibration models, string unit) =>
        (models.Design.Options.Grouping, models.Fits[0].ValidationMethod) switch
        {
            (Grouping.Year, ValidationMethod.OtherYears) =>
                "tried on all the validation years, beside the whole-period line on the same data.",
            (Grouping.Year, ValidationMethod.HeldOutBlocks) =>
                "tried on held-out stretches of its own year, beside the held-out error of the whole-period line in that year.",
            _ => $"tried on held-out data of its {unit}, beside the whole-period line in the same {unit}.",
        };

    private static string? Gain(Calibration models, string kind)
    {
        Fit[] fits = [.. models.Fits.Where(fit => fit.Validation.Count > 0 && fit.WholePeriod?.Count == fit.Validation.Count)];
        double Squares(Func<Fit, Statistics> of) => fits.Sum(fit => of(fit).Count * of(fit).Rmse * of(fit).Rmse);
        double ratio = Math.Sqrt(Squares(fit => fit.Validation) / Squares(fit => fit.WholePeriod!));
        return ratio switch
        {
            double.NaN => null,
            < 0.995 => $"Taken together, the {kind} lines have a held-out RMSE {Percent(1 - ratio)} below that of the whole-period line.",
            _ => $"Taken together, the {kind} lines do no better on held-out data than the whole-period line.",
        };
    }

    private static Chart Draw(LineStudy study, Grouping grouping, Fit[] fits)
    {
        static int Place(Fit fit) => fit.Scope.Year ?? fit.Scope.Months![0];

        Scale across = grouping == Grouping.Month ? Scale.Months : Scale.Years(Place(fits[0]), Place(fits[^1]), mostLabels: 6);
        Panel One(string title, string name)
        {
            (double X, double Y, Interval Bar)[] points =
                [.. fits.Select(fit => ((double)Place(fit), fit.Coefficients[name], fit.Intervals[name]))];
            double whole = study.Line.Whole.Coefficients[name];

            // One wild interval runs off the panel rather than flatten the rest.
            double usual = points.Select(point => point.Bar.High - point.Y).Order().ElementAt(points.Length / 2);
            IEnumerable<double> ends = points
                .SelectMany(point => point.Bar.High - point.Y <= 3 * usual ? new[] { point.Bar.Low, point.Bar.High } : [point.Y])
                .Append(whole);
            return new Panel(across, Scale.Around($"{name} (dimensionless)", ends, 0.1, margin: 0.06), title)
                .WithBars(new Ink($"One {grouping.Word()}'s line", Ink.Blue, MarkerType.Circle), points)
                .Level(Ink.Guide("Whole-period line", LineStyle.Dash), whole);
        }

        return new Chart(170, One("(a) Intercept", "a"), One("(b) Slope", "b"));
    }
}
