namespace Sunlog.Reports;

/// <summary>K against s with the fitted curves, and the line's coefficients at each step.</summary>
internal static class RelationSection
{
    private const string ClearnessTitle = "Clearness index K = H/H₀ (dimensionless)";
    private const double LeastSpanOfSunshine = 0.75;

    public static void Write(Outline outline, LineStudy study)
    {
        outline.Begin("relation", "Radiation against sunshine");
        Sample sample = study.Line.Whole.Sample;
        List<(Ink Ink, RankedModel Model)> others = OtherCurves(study);
        bool isAveraged = study.Options.Basis != default || others.Exists(other => other.Model.Relation is AutoRelation);
        string caption = Paragraph(
            $"Clearness index against relative sunshine for the {study.FittedData()}, with the curves fitted to them.",
            If(isAveraged, "A model that depends on more than s is drawn as its average over these data."));
        Exhibit figure = outline.Draw("clearness", caption, () => Draw(study, others));
        Exhibit table = outline.Add(Steps(study));
        double correlation = Pairing.AgreementOf(sample.Points);
        (double least, double most) = sample.FractionRange;
        string span = $"The data span only s\u00A0=\u00A0{Number(least, 2)} to {Number(most, 2)}; beyond that the line is an extrapolation.";
        outline.Say(
            $"Relative sunshine s = n/N explains {Percent(correlation * correlation)} of the variance",
            $"of the clearness index K = H/H₀ ({figure}).",
            If(most - least < LeastSpanOfSunshine, span),
            study.Steps.Count > 1
                ? $"Coefficients belong to the time step at which they were fitted, as {table} shows."
                : $"The coefficients ({table}) hold for {study.Design.Step.Values()}, and do not carry over to another time step.");
    }

    private static Table<Calibration> Steps(LineStudy study)
    {
        Response on = study.Options.StatisticsOn;
        string caption = $"Coefficients of {Equation(study.Options.Basis)}, ± the 95\u00A0% interval, "
            + $"and the line's errors on data that it had not seen. {on.Units()}";
        return new Table<Calibration>("coefficients", caption, study.Steps)
            .Text("step", null, step => step.Design.Step.Word())
            .Text("fitted_to", "Fitted to", step => Capital(step.Design.Step.Values()))
            .Number("fitted_count", "Points", 0, step => step.Whole.PointCount)
            .Coefficients(step => step.Whole.OwnLine())
            .Text("validated_on", "Validated on", step => step.Whole.ValidatedStep.Values())
            .Statistics(step => step.Whole.Validation, on, "mbe rmse nse");
    }

    private static List<(Ink, RankedModel)> OtherCurves(LineStudy study)
    {
        static bool IsOtherForm(RankedModel model) => model.Entry is Form { NaturalHorizon: false } && model.Entry != Catalogue.Linear;

        IReadOnlyList<RankedModel> ranking = study.Ranking.Result?.Comparison.Ranking ?? [];
        RankedModel? form = ranking.FirstOrDefault(IsOtherForm);
        (Ink Ink, RankedModel? Model)[] curves =
        [
            (new Ink("auto", Ink.Vermilion, Dash: LineStyle.Dash), ranking.FirstOrDefault(model => model.Relation is AutoRelation)),
            (new Ink($"Best other form: {form?.Model}", Ink.Green, Dash: LineStyle.DashDot), form),
            (new Ink("FAO-56 default", Ink.Black, Dash: LineStyle.Dot), ranking.FirstOrDefault(model => model.Model == "fao56")),
        ];
        return [.. curves.Where(curve => curve.Model is not null).Select(curve => (curve.Ink, curve.Model!))];
    }

    /// <summary>Days fill the whole square; means huddle in a part of it.</summary>
    private static Panel Frame(Points points, TimeStep step) => step == TimeStep.Daily
        ? new Panel(Scale.Sunshine with { Minimum = -0.01, Maximum = 1.01 }, new Scale(ClearnessTitle, 0, 1) { Step = 0.2 })
        : new Panel(
            Scale.Around(Scale.Sunshine.Title, points.Select(point => point.Fraction), 0.1, margin: 0.04),
            Scale.Around(ClearnessTitle, points.Select(point => point.Clearness), 0.2));

    private static Chart Draw(LineStudy study, List<(Ink Ink, RankedModel Model)> others)
    {
        static (double, double) Place(Point point) => (point.Fraction, point.Clearness);

        Points points = study.Line.Whole.Sample.Points;
        Panel panel = Frame(points, study.Design.Step);
        string values = study.Design.Step.Values();
        if (points.Length > Chart.MostDots)
        {
            panel.Density(points.Select(Place), 68, 50);
        }
        else if (study.IsPooled && Ink.TellsApart(study.Stations.Count))
        {
            foreach (IGrouping<int, Point> own in points.GroupBy(point => point.Station))
            {
                Ink ink = Ink.Station(own.Key, study.Stations.Count, study.Stations[own.Key].Name) with { Dash = LineStyle.None };
                panel.Draw(ink, own.Select(Place));
            }
        }
        else
        {
            panel.Draw(Ink.Dots(Capital(values)), points.Select(Place), 2.6);
        }

        panel.Draw(new Ink("Straight line", Ink.Blue, Dash: LineStyle.Solid) { Thickness = 2.2 }, study.Line.Whole.Curve);
        others.ForEach(other => panel.Draw(other.Ink with { Thickness = 1.8 }, study.Ranking.Result!.Comparison.Curve(other.Model)));
        return new Chart(300, panel) { Counted = values };
    }
}
