namespace Sunlog.Reports;

/// <summary>A study's first screen, for the report, the terminal and the browser alike.</summary>
internal sealed class Answer
{
    private const int MostWarnings = 10;
    private const int MostNamesInTitle = 3;

    public Answer(Study study, Provenance origin)
    {
        Subject = SubjectOf(study);
        Scope = ScopeOf(study);
        Parts = [EstimatePart.Of(study, origin.Commands.Estimate), QuotePart.Of(study)];

        // That the line loses to the default decides which pair is quoted, and is told with the pairs.
        bool IsToldWithPairs(Finding finding) => finding.Kind == ResultFindings.LosesKind && study.Line!.Line.Findings.Contains(finding);
        IEnumerable<Finding> findings = study.Findings.Where(finding => !IsToldWithPairs(finding));
        Warning[] ofReading = [.. origin.Findings.Select(finding => new Warning(finding, finding.Message))];
        Warning[] ofStudy = [.. findings.GroupBy(finding => finding.Message).Select(same => Warning.Of(same, study))];
        Warning[] all = [.. ofReading, .. ofStudy];
        AllWarnings = Texts(all);

        var unfit = new Unfitness(study, origin.Findings);
        bool IsCaution(Warning warning) => unfit.IsToldInFull && unfit.IsSign(warning.Finding);
        Cautions = [.. unfit.Verdicts, .. FirstPage([.. all.Where(IsCaution)])];

        // A station's better pair is in the table of the network already. What would fool a fit comes first.
        Warning[] Others(Warning[] warnings) =>
        [
            .. warnings.Where(warning => !IsCaution(warning) && warning.Finding.Kind != ResultFindings.LosesKind)
                .OrderBy(warning => (!unfit.IsSign(warning.Finding), !MisleadingData.Is(warning.Finding))),
        ];
        Warnings = FirstPage(Others(all));
        WarningsOfStudy = Texts(Others(ofStudy));
    }

    /// <summary>The station, or the stations.</summary>
    public string Subject { get; }

    /// <summary>The site and the data, in a line.</summary>
    public string Scope { get; }

    /// <summary>Signs that the record is unfit. They come before any number.</summary>
    public IReadOnlyList<string> Cautions { get; }

    /// <summary>"To estimate radiation", then "To quote".</summary>
    public IReadOnlyList<AnswerPart> Parts { get; }

    /// <summary>As many of the other warnings as a first page can hold.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>All of the other warnings but those of reading the source.</summary>
    public IReadOnlyList<string> WarningsOfStudy { get; }

    /// <summary>Those of reading, then every one of the study.</summary>
    public IReadOnlyList<string> AllWarnings { get; }

    private static string[] Texts(IEnumerable<Warning> warnings) => [.. warnings.Select(warning => warning.Text)];

    private static string SubjectOf(Study study) => study.Records switch
    {
        [var only] => only.Name.Any(char.IsLetter) ? only.Name : $"Station {only.Name}",
        { Count: <= MostNamesInTitle } few => List([.. few.Select(station => station.Name)]),
        var many => $"{many.Count} stations",
    };

    private static string ScopeOf(Study study)
    {
        if (study.IsNetwork)
        {
            int measuring = study.Estimates.Count(estimate => estimate.Rows.Measured > 0);
            string pyranometers = $"Radiation is measured at {(measuring == 0 ? "none" : measuring)} of the {study.Records.Count}";
            string names = List([.. study.Records.Select(station => station.Name)]);
            return study.Records.Count <= MostNamesInTitle ? pyranometers : $"{names} · {pyranometers}";
        }

        string place = Place(study.Records[0].Site);
        if (study.Estimates is not [{ Period: var period, Rows: var rows, Station.Resolution: var resolution }])
        {
            return place;
        }

        string count = Count(rows.Measured + rows.Estimated + rows.Missing, resolution.Step().Values());
        string dates = $", {When(period.From, resolution)} to {When(period.To, resolution)}";
        return $"{place} · {count}{(resolution == Resolution.Climatology ? "" : dates)}";
    }

    /// <summary>No correction of the data goes untold.</summary>
    private static List<string> FirstPage(Warning[] warnings)
    {
        List<string> shown =
        [
            .. warnings.Where((warning, place) => place < MostWarnings || warning.Finding.Kind == "correction")
                .Select(warning => warning.Text.Replace("`", "")),
        ];
        int unshown = warnings.Length - shown.Count;
        return unshown > 0 ? [.. shown, $"results.json lists {Count(unshown, "more warnings")}."] : shown;
    }

    private sealed record Warning(Finding Finding, string Text)
    {
        /// <summary>Among several stations, it begins with those that share the finding.</summary>
        public static Warning Of(IGrouping<string, Finding> same, Study study)
        {
            string[] names = [.. same.Select(finding => finding.Station).Where(name => study.IsNetwork && name != "")];
            string about = names.Length switch
            {
                0 => "",
                int count when count == study.Records.Count => "Every station: ",
                _ => $"{List(names)}: ",
            };
            return new Warning(same.First(), about + same.Key);
        }
    }
}
