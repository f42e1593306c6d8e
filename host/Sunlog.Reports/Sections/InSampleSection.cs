namespace Sunlog.Reports;

/// <summary>The end of the ranking's section: every model on the data that the forms were fitted to, as the papers score them.</summary>
internal static class InSampleSection
{
    private const double AcceptedRpe = 10;
    private const int MostInOnePanel = 30;

    public static void Write(Outline outline, RankingStudy study)
    {
        Response on = study.Design.Options.StatisticsOn;

        // Majnooni-Heris et al. rank by the size of the RPE.
        List<InSampleScore> byRpe = [.. study.InSample.OrderBy(score => Math.Round(Math.Abs(score.Statistics.Rpe), 10))];
        Exhibit figure = outline.Draw(
            "rpe",
            $"Relative percentage error of every model on the {study.FittedData()}, the smallest first. It is positive where a model is too low.",
            () => Draw(byRpe));
        string caption = $"Every model on the {study.FittedData()} that the forms were fitted to, by RMSE. {on.Units()}";
        Exhibit table = outline.Append(new Table<InSampleScore>("in-sample", caption, study.InSample)
            .Text("model", "Model", score => score.Model.Model)
            .Text("kind", null, score => score.Model.Entry.IsFitted ? "fitted" : "published")
            .Statistics(score => score.Statistics, on, "mbe rmse mpe rpe r nse d t")
            .Number("rpe_rank", "Rank", 0, score => byRpe.IndexOf(score) + 1, "by RPE")
            .Text("coefficients", null, score => RankingSection.Coefficients(score.Model)));
        int accepted = byRpe.Count(score => score.Statistics.RpeAcceptable);
        outline.Say(
            $"Most papers score models on the data that they were fitted to, which flatters those with many terms. {table} does the same.",
            $"{figure} draws its relative percentage errors (RPE): {accepted} of the {byRpe.Count} lie within ±{Number(AcceptedRpe)}\u00A0%.");
    }

    private static Chart Draw(List<InSampleScore> scores)
    {
        double[] ends = [.. scores.Select(score => score.Statistics.Rpe).Where(double.IsFinite), -AcceptedRpe, AcceptedRpe];
        var rpe = Scale.Around("RPE (%)", ends, leastSpan: 0, margin: 0.06);
        int rows = scores.Count > MostInOnePanel ? (scores.Count + 1) / 2 : scores.Count;
        Panel One(InSampleScore[] part)
        {
            string[] names = [.. Enumerable.Range(0, rows).Select(row => part.ElementAtOrDefault(row)?.Model.Model ?? "")];
            Panel panel = new Panel(rpe, Scale.Rows(names) with { Guides = true })
                .Upright(Ink.Guide(), 0)
                .Upright(Ink.Guide("±10 %", LineStyle.Dash), -AcceptedRpe)
                .Upright(Ink.Guide("", LineStyle.Dash), AcceptedRpe);
            foreach (var kind in part.Index().GroupBy(row => row.Item.Model.Entry.IsFitted))
            {
                panel.Draw(RankingSection.InkOf(kind.Key), kind.Select(row => (row.Item.Statistics.Rpe, row.Index + 1.0)));
            }

            return panel;
        }

        return new Chart(14 * rows, [.. scores.Chunk(rows).Select(One)]);
    }
}
