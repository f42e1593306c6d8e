namespace Sunlog.Reports;

/// <summary>The end of the section on groups: b against a over the monthly and the yearly models.</summary>
internal static class BOnASection
{
    private static readonly (OxyColor Colour, LineStyle Dash)[] OfPublished =
        [(Ink.Vermilion, LineStyle.Dash), (Ink.Green, LineStyle.DashDot), (Ink.Black, LineStyle.Dot)];

    /// <param name="outline">The report.</param>
    /// <param name="study">For its monthly models and its site.</param>
    /// <param name="years">The yearly models that are long enough.</param>
    public static void Write(Outline outline, LineStudy study, Fit[] years)
    {
        Site? site = study.IsPooled ? null : study.Stations[0].Record.Site;
        var yearly = CoefficientLine.Of([.. years.Select(fit => (fit.Group, fit.Line.A, fit.Line.B))], site);
        (string Kind, CoefficientLine? Line)[] all = [("monthly", study.Monthly.Result?.BOnA), ("yearly", yearly)];
        (string Kind, CoefficientLine Line)[] lines =
            [.. all.Where(each => double.IsFinite(each.Line?.Slope ?? double.NaN)).Select(each => (each.Kind, each.Line!))];
        if (lines.Length == 0)
        {
            outline.Say("The line of b on a needs at least three monthly or yearly models.");
            return;
        }

        string Letter(int index) => lines.Length > 1 ? $"({(char)('a' + index)}) " : "";
        Exhibit figure = outline.Draw(
            "b-on-a",
            $"b against a for the {List([.. lines.Select(each => each.Kind)])} models of {Equation(default)}, "
                + "with the least-squares line and the published relations where they pass through the frame.",
            () => new Chart(210, [.. lines.Select((each, index) => Draw($"{Letter(index)}{Capital(each.Kind)} models", each.Line))]));
        Row[] rows =
        [
            .. lines.Select(each => new Row($"{Capital(each.Kind)} models", each.Line.Formula, each.Line.Points.Count, each.Line.R)),
            .. lines[0].Line.Published.Select(relation => new Row(NameOf(relation), relation.Formula, double.NaN, double.NaN)),
        ];
        Exhibit table = outline.Add(new Table<Row>("b-on-a", "Relations of b to a: fitted to this study's models, and published.", rows)
            .Text("source", "Source", row => row.Name)
            .Text("relation", "Relation", row => row.Formula.Replace('-', '−'))
            .Number("count", "Models", 0, row => row.Count)
            .Number("r", "r", 2, row => row.R));
        outline.Say(
            $"{figure} and {table} set b against a.",
            "The errors of a line's intercept and slope are opposed, so some negative correlation between them arises from fitting alone.");
    }

    private static string NameOf(CoefficientRelation relation) =>
        CultureInfo.InvariantCulture.TextInfo.ToTitleCase(relation.Name).Replace("-Latitude", ", by latitude");

    /// <summary>Rietveld's relation has a pole, and means nothing beyond it.</summary>
    private static double SlopeBy(CoefficientRelation relation, double a)
    {
        double b = relation.B(a);
        return relation.Name != "rietveld" || b is > 0.38 and < 2 ? b : double.NaN;
    }

    private static Panel Draw(string title, CoefficientLine line)
    {
        var a = Scale.Around("a (dimensionless)", line.Points.Select(point => point.A), 0.08);
        var b = Scale.Around("b (dimensionless)", line.Points.Select(point => point.B), 0.2);
        double[] along = [.. Enumerable.Range(0, 61).Select(step => Interpolation.Linear(a.Minimum, a.Maximum, step / 60.0))];
        var fitted = new Ink("Least squares", Ink.Blue, Dash: LineStyle.Solid);
        Panel panel = new Panel(a, b, title)
            .Draw(Ink.Dots("One model"), line.Points.Select(point => (point.A, point.B)))
            .Draw(fitted, along.Select(value => (value, line.Intercept + (line.Slope * value))));
        foreach ((CoefficientRelation relation, (OxyColor colour, LineStyle dash)) in line.Published.Zip(OfPublished))
        {
            (double A, double B)[] curve = [.. along.Select(value => (value, SlopeBy(relation, value)))];
            if (curve.Any(point => point.B > b.Minimum && point.B < b.Maximum))
            {
                panel.Draw(new Ink(NameOf(relation), colour, Dash: dash), curve);
            }
        }

        return panel;
    }

    private sealed record Row(string Name, string Formula, double Count, double R);
}
