namespace Sunlog.Cli;

/// <summary>Says what the file of an estimate holds.</summary>
internal static class EstimatePrinter
{
    public static void Note(Terminal terminal, IReadOnlyList<OutputPart> written, FillRequest request, FillOutcome outcome)
    {
        bool isTable = request.Format is FilledFormat.Csv or FilledFormat.Xlsx;
        IReadOnlyList<Estimate> values = outcome.File.Values;
        Count(terminal, string.Join(", ", written.Select(part => part.Path)), values);
        if (isTable && !request.Options.Solar.Hourly && values.Any(value => value is { Source: ValueSource.Estimated, Band: null }))
        {
            terminal.Note("The band is empty, as the model has no local error figure at this step. "
                + "A model from `sunlog calibrate --save` has one for its own step.");
        }

        outcome.File.Notes.ToList().ForEach(terminal.Note);
        if (request.Model.FallsBack && UsesFao(outcome))
        {
            terminal.Note("With no --model, FAO-56's a = 0.25 and b = 0.50 stand in. --model best usually does better, and gives a band.");
        }

        // A typical year may be chosen from measured months alone.
        if (values.Any(value => value.Source == ValueSource.Estimated))
        {
            RecommendationPrinter.Note(terminal, outcome.Records);
        }

        foreach (FilledRecord record in outcome.Records.Where(record => record.Options.Et0))
        {
            if (Et0Expectation.Of(record) is { } expected)
            {
                terminal.Note(outcome.Records.Count == 1 ? expected.InWords : $"{record.Station.Name}: {expected.InWords}");
            }
        }

        if (isTable && outcome.Records.Sum(AbsentDays) is > 0 and int absent)
        {
            terminal.Note($"The file has no row for {Spelling.Count(absent, "day")} within the record, on which there is neither radiation nor sunshine.");
        }

        if (request.Format == FilledFormat.Dssat)
        {
            terminal.Note(DssatWarnings.OnName(written[0].Path, values[0].Date, values[^1].Date));
        }
    }

    private static bool UsesFao(FillOutcome outcome) => outcome.Findings.Any(finding => finding.Kind == RecordFindings.DerivedKind)
        || outcome.Records.Any(record => !record.Model.IsRecommended && record.Rows.Any(row => row.Value.RestsOn == Predictors.Sunshine));

    private static int AbsentDays(FilledRecord record) => record is { Resolution: Resolution.Daily, Rows: [var first, .., var last] }
        ? new DateSpan(first.Date, last.Date).Length - record.Rows.Count
        : 0;

    private static void Count(Terminal terminal, string paths, IReadOnlyList<Estimate> values)
    {
        int Of(ValueSource source) => values.Count(value => value.Source == source);
        terminal.Note($"Wrote {paths}: {Of(ValueSource.Measured)} measured, {Of(ValueSource.Estimated)} estimated, {Of(ValueSource.Missing)} missing.");
        KeyValuePair<Predictors, int>[] grounds = [.. values.CountBy(value => value.RestsOn).Where(ground => ground.Key != Predictors.None)];
        if (grounds.Any(ground => ground.Key != Predictors.Sunshine))
        {
            foreach ((Predictors restsOn, int count) in grounds.OrderByDescending(ground => ground.Value))
            {
                terminal.Note($"  {count} from {restsOn.InProse()}");
            }
        }
    }
}
