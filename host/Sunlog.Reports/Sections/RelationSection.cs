namespace Sunlog.Reports;

/// <summary>K against s with the fitted curves, and the line's coefficients at each step.</summary>
internal static class RelationSection
{
    public static void Write(Outline outline, Study study)
    {
        outline.Begin("relation", "Radiation against sunshine");
        Fit fit = study.Line.Whole;
        List<(Ink Ink, RankedModel Model)> others = OtherCurves(study);
        bool averaged = study.Options.Basis != default || others.Exists(other => other.Model.Relation is AutoRelation);
        Exhibit figure = outline.Draw(
            "clearness",
            Paragraph(
                $"Clearness index against relative sunshine for the {study.FittedData()}, with the curves fitted to them.",
                averaged ? "A model that depends on more than s is drawn as its average over these data." : null),
            () => Draw(study, others));
        Exhibit table = outline.Add(
            new Table<Calibration>(
                    "coefficients",
                    $"Coefficients of {Equation(study.Options.Basis)}, ± the 95\u00A0% interval, and the line's errors on data that it had not seen. {study.Options.StatisticsOn.Units()}",
                    study.Steps)
                .Text("step", null, step => step.Design.Step.Word())
                .Text("fitted_to", "Fitted to", step => Capital(step.Design.Step.Values()))
                .Number("fitted_count", "Points", 0, step => step.Whole.Sample.Points.Length)
                .Coefficients(step => step.Whole.OwnLine())
                .Text("validated_on", "Validated on", step => step.Whole.Validated.Step.Values())
                .Statistics(step => step.Whole.Validation, study.Options.StatisticsOn, "mbe rmse nse"));
        double r = Pairing.AgreementOf(fit.Sample.Points);
        (double least, double most) = fit.Sample.FractionRange;
        outline.Say(
            $"Relative sunshine s = n/N explains {Percent(r * r)} of the variance of the clearness index K = H/H₀ ({figure}).",
            most - least < 0.75 ? $"The data span only s\u00A0=\u00A0{Number(least, 2)} to {Number(most, 2)}; outside that range the line is an extrapolation." : null,
            study.Steps.Count > 1
                ? $"Coefficients belong to the time step at which they were fitted: use the row of {table} that matches your data."
                : $"The coefficients ({table}) hold for {study.Design.Step.Values()}, and do not carry over to another time step.");
    }

    private static List<(Ink, RankedModel)> OtherCurves(Study study)
    {
        IReadOnlyList<RankedModel> ranking = study.Ranking.Result?.Ranking ?? [];
        RankedModel? form = ranking.FirstOrDefault(model => model.Entry is Form { NaturalHorizon: false } && model.Entry != Catalogue.Linear);
        (Ink Ink, RankedModel? Model)[] curves =
        [
            (new Ink("auto", Ink.Vermilion, Dash: LineStyle.Dash), ranking.FirstOrDefault(model => model.Relation is AutoRelation)),
            (new Ink($"Best other form: {form?.Model}", Ink.Green, Dash: LineStyle.DashDot), form),
            (new Ink("FAO-56 default", Ink.Black, Dash: LineStyle.Dot), ranking.FirstOrDefault(model => model.Model == "fao56")),
        ];
        return [.. curves.Where(curve => curve.Model is not null).Select(curve => (curve.Ink, curve.Model!))];
    }

    private static Chart Draw(Study study, List<(Ink Ink, RankedModel Model)> others)
    {
        Points points = study.Line.Whole.Sample.Points;
        const string Clearness = "Clearness index K = H/H₀ (dimensionless)";

        // Days fill the whole square; means huddle in a part of it.
        Panel panel = study.Design.Step == TimeStep.Daily
            ? new Panel(Scale.Sunshine with { Minimum = -0.01, Maximum = 1.01 }, new Scale(Clearness, 0, 1) { Step = 0.2 })
            : new Panel(Scale.Around(Scale.Sunshine.Title, points.Select(point => point.Fraction), 0.1, margin: 0.04), Scale.Around(Clearness, points.Select(point => point.Clearness), 0.2));
        string values = study.Design.Step.Values();
        if (points.Length > Chart.MostDots)
        {
            panel.Density(points.Select(point => (point.Fraction, point.Clearness)), 68, 50);
        }
        else if (study.IsPooled && Ink.TellsApart(study.Stations.Count))
        {
            foreach (IGrouping<int, Point> own in points.GroupBy(point => point.Station))
            {
                Ink ink = Ink.Station(own.Key, study.Stations.Count, study.Stations[own.Key].Name) with { Dash = LineStyle.None };
                panel.Draw(ink, own.Select(point => (point.Fraction, point.Clearness)));
            }
        }
        else
        {
            panel.Draw(Ink.Dots(Capital(values)), points.Select(point => (point.Fraction, point.Clearness)), 2.6);
        }

        panel.Draw(new Ink("Straight line", Ink.Blue, Dash: LineStyle.Solid) { Thickness = 2.2 }, study.Line.Whole.Curve);
        others.ForEach(other => panel.Draw(other.Ink with { Thickness = 1.8 }, study.Ranking.Result!.Curve(other.Model)));
        return new Chart(300, panel) { Counted = values };
    }
}
