namespace Sunlog.Reports;

/// <summary>Every model, ranked on held-out data.</summary>
internal static class RankingSection
{
    private const int Leading = 12;

    public static void Write(Outline outline, Attempt<RankingStudy> attempt)
    {
        outline.Begin("ranking", "Ranking on held-out data");
        if (attempt.Result is not { Comparison: var comparison } study)
        {
            outline.Say("The models could not be ranked.", attempt.Problem);
            return;
        }

        Response on = study.Design.Options.StatisticsOn;
        Row[] rows = [.. comparison.Ranking.Select((model, index) => new Row(index + 1, model))];
        RankedModel? published = comparison.Ranking.FirstOrDefault(model => !model.Entry.IsFitted);
        bool IsShown(Row row) =>
            row.Rank <= Leading || row.Model == published || row.Model == comparison.Linear || row.Model.Model is "auto" or "fao56";

        Exhibit figure = outline.Draw(
            "ranking",
            $"RMSE of the leading models and of the usual ones, on {comparison.HeldOutData()}.",
            () => Draw([.. rows.Where(IsShown).Select(row => row.Model)], comparison.Linear, on));
        Exhibit table = outline.Add(Scores(comparison, rows, IsShown));
        string ofFormulas = $"The ranked models, with the coefficients fitted to the {study.FittedData()}, or as published.";
        Exhibit formulas = outline.Append(new Table<Row>("models", ofFormulas, rows, (row, _) => IsShown(row))
            .Text("model", "Model", row => row.Model.Model)
            .Text("formula", "K =", row => row.Model.Entry.Formula)
            .Text("coefficients", "Fitted coefficients", row => Coefficients(row.Model))
            .Text("source", "Source", row => row.Model.Entry.Source));
        int fitted = rows.Count(row => row.Model.Entry.IsFitted);
        RankedModel first = comparison.Ranking[0];
        outline.Say(
            $"{fitted} fitted forms and {rows.Length - fitted} published sets of coefficients were scored on the same data ({figure}, {table});",
            $"{formulas} gives their formulas.",
            first == comparison.Linear ? comparison.Verdict : $"The model {comparison.Verdict}",
            If(!first.Entry.IsFitted, "A published set that comes first among so many may fit by luck, or have been fitted to these very data."),
            Failures(comparison),
            "The ranking compares formulas, as a paper would. To estimate radiation, keep to the model at the top of this report:",
            "it fits the terms of “weather” where they hold up on held-out data, and draws on other stations where they do not.");
        InSampleSection.Write(outline, study);
    }

    /// <summary>Those of a fitted form, as text.</summary>
    public static string Coefficients(RankedModel model)
    {
        IReadOnlyDictionary<string, double> coefficients = model.Relation.Coefficients;
        if (model.Relation is AutoRelation or WeatherRelation)
        {
            return $"{coefficients.Count} terms ({model.Relation.Name}); see results.json";
        }

        string values = string.Join(", ", coefficients.Select(each => $"{each.Key}\u00A0=\u00A0{Number(each.Value, 4)}"));
        return model.Entry switch
        {
            AutoModel => $"chose the line: {values}",
            { IsFitted: true } => values,
            _ => "",
        };
    }

    public static Ink InkOf(bool isFitted) => isFitted
        ? new Ink("Fitted here", Ink.Blue, MarkerType.Circle)
        : new Ink("Published coefficients", Ink.Vermilion, MarkerType.Square);

    private static Table<Row> Scores(Comparison comparison, Row[] rows, Func<Row, bool> isShown)
    {
        Response on = comparison.Design.Options.StatisticsOn;
        string caption = Paragraph(
            $"Models ranked by RMSE on the same held-out {comparison.ScoredStep.Values()}.",
            on.Units(),
            $"An RPE within ±10\u00A0% is commonly accepted; a t above {Number(comparison.Linear.HeldOut.CriticalT, 2)} marks a significant bias.");
        return new Table<Row>("ranking", caption, rows, (row, _) => isShown(row))
            .Number("rank", "Rank", 0, row => row.Rank)
            .Text("model", "Model", row => row.Model.Model)
            .Text("kind", "Kind", row => row.Model.Entry.IsFitted ? "fitted" : "published")
            .Statistics(row => row.Model.HeldOut, on, "mbe mabe rmse mape rpe nse d t")
            .Text("formula", null, row => row.Model.Entry.Formula)
            .Text("source", null, row => row.Model.Entry.Source);
    }

    private static string? Failures(Comparison comparison)
    {
        if (comparison.Failed.Count == 0)
        {
            return null;
        }

        (string reason, int count) = comparison.Failed.CountBy(failure => failure.Reason).MaxBy(each => each.Value);
        string failed = $"{Count(comparison.Failed.Count, "models")} could not be ranked";
        return count switch
        {
            _ when count == comparison.Failed.Count => $"{failed}. {reason}",
            > 1 => $"{failed}, {count} of them for one reason. {reason}",
            _ => $"{failed}; results.json says why.",
        };
    }

    private static Chart Draw(RankedModel[] models, RankedModel yardstick, Response on)
    {
        string unit = on == Response.Clearness ? "of K, dimensionless" : Daily;
        string guide = yardstick.Entry == Catalogue.Linear ? "The straight line's RMSE" : $"The RMSE of {yardstick.Model}";
        var rmse = new Scale($"Held-out RMSE ({unit})") { LeastSpan = 0.2 * yardstick.HeldOut.Rmse };
        Panel panel = new Panel(rmse, Scale.Rows(Array.ConvertAll(models, model => model.Model)) with { Guides = true })
            .Upright(Ink.Guide(guide, LineStyle.Dash), yardstick.HeldOut.Rmse);
        foreach (IGrouping<bool, (int Index, RankedModel Item)> kind in models.Index().GroupBy(row => row.Item.Entry.IsFitted))
        {
            panel.Draw(InkOf(kind.Key), kind.Select(row => (row.Item.HeldOut.Rmse, row.Index + 1.0)), 3.6);
        }

        return new Chart(16 * models.Length, panel);
    }

    private sealed record Row(int Rank, RankedModel Model);
}
