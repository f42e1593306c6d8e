namespace Sunlog.Reports;

/// <summary>What the records with both radiation and sunshine hold, and what was removed and why.</summary>
internal static class DataSection
{
    private const int MostNames = 40;
    private const int MostRunsShown = 20;

    /// <param name="outline">The report.</param>
    /// <param name="study">Of the stations that measure both.</param>
    /// <param name="allStations">How many stations the source has.</param>
    public static void Write(Outline outline, LineStudy study, int allStations)
    {
        outline.Begin("data", "Data and quality");
        Design design = study.Design;
        Exhibit records = outline.Add(Records(study));
        string? completeness = CompletenessFigure.Write(outline, study);
        Exhibit? removed = design.DaysUsed < design.DaysRead ? outline.Add(Removed(study)) : null;
        Flag[] flags = [.. study.Checks.SelectMany(Flags)];
        string measuring = Count(study.Stations.Count, "stations");
        outline.Say(
            If(study.Stations.Count < allStations, $"From here on, the report is about the {measuring} with both radiation and sunshine."),
            removed is null
                ? $"All {Number(design.DaysRead)} {design.Rows} that were read pass the quality rules ({records})."
                : $"Of {Number(design.DaysRead)} {design.Rows} read, {Number(design.DaysUsed)} pass the quality rules for a fit ({records}); "
                    + $"{removed} says why the others were removed.",
            completeness,
            Doubts(study),
            flags.Length == 0 ? null : $"{outline.Append(FlagsTable(study, flags))} gives the dates.");
        BreaksSection.Write(outline, study);
    }

    private static string? Doubts(LineStudy study)
    {
        (int Days, string Why)[] kinds =
        [
            (study.Checks.Sum(check => check.Stuck.Sum(run => run.Count)), "with a value that repeats as from a stuck sensor"),
            (study.Checks.Sum(check => check.BrightZeros.Sum(run => run.Count)), "with no sunshine under a bright sky"),
            (study.Checks.Sum(check => check.Outliers.Count), "far from the station's relation of H to n"),
        ];
        string[] doubts = [.. kinds.Where(kind => kind.Days > 0).Select(kind => $"{Count(kind.Days, "days")} {kind.Why}")];
        string outcome = study.Options.DropDoubtful ? "They were removed, as asked." : "They stay in the fit.";
        return If(doubts.Length > 0, $"Possible but doubtful: {string.Join(", and ", doubts)}. {outcome}");
    }

    private static Table<Screening> Records(LineStudy study)
    {
        const string Caption = "The records: the rows read, those that pass the quality rules, "
            + "and the months that are complete enough for a monthly mean.";
        List<Screening> stations = [.. study.Stations];
        return new Table<Screening>("records", Caption, stations)
            .Number("number", If(stations.Count > MostNames, "No."), 0, station => stations.IndexOf(station) + 1)
            .Station(isShown: true, station => station.Name)
            .Place(stations, station => station.Record.Site)
            .Text("rows_are", null, station => station.Record.Resolution.Word())
            .Text("from", "From", station => When(station.Record.Observations[0].Date, station.Record.Resolution))
            .Text("to", "To", station => When(station.Record.Observations[^1].Date, station.Record.Resolution))
            .Number("read", "Read", 0, station => station.Record.Observations.Count)
            .Number("used", "Used", 0, station => station.Used.Length)
            .Number("complete_months", "Months", 0, station => station.Months.Length);
    }

    private static Table<KeyValuePair<QualityRule, int>> Removed(LineStudy study)
    {
        string rows = study.IsPooled ? "Rows removed at all stations together" : "Rows removed";
        KeyValuePair<QualityRule, int>[] counts =
            [.. study.Stations.SelectMany(station => station.Removed).CountBy(flag => flag.Rule).OrderBy(rule => rule.Key)];
        return new Table<KeyValuePair<QualityRule, int>>("removed", $"{rows}, each counted under the first rule that it breaks.", counts)
            .Text("rule", null, rule => rule.Key.Word())
            .Text("reason", "Reason", rule => Capital(Screening.Describe(rule.Key)))
            .Number("count", "Rows", 0, rule => rule.Value)
            .Number("percent_of_read", "Share of rows read", 2, rule => 100.0 * rule.Value / study.Design.DaysRead, "%");
    }

    private static IEnumerable<Flag> Flags(QualityCheck check)
    {
        HashSet<DateOnly> used = [.. check.Station.Doubts.Count == 0 ? [] : check.Station.Used.Select(day => day.Date)];
        IEnumerable<FlaggedRun> outliers = check.Outliers.Select(day => new FlaggedRun(QualityRule.Outlier, day, day.Date, 1));
        IEnumerable<FlaggedRun> kept = check.Stuck.Concat(check.BrightZeros).Concat(outliers)
            .Where(run => used.Contains(run.First.Date) || used.Contains(run.Last));
        return check.Removed.Select(run => new Flag(check.Station.Record, run, IsRemoved: true))
            .Concat(kept.Select(run => new Flag(check.Station.Record, run, IsRemoved: false)));
    }

    private static Table<Flag> FlagsTable(LineStudy study, Flag[] flags)
    {
        const string Caption = "Rows that were removed or are doubtful, the longest runs first.";
        return new Table<Flag>("findings", Caption, [.. flags.OrderByDescending(flag => flag.Run.Count)], (_, row) => row < MostRunsShown)
            .Station(study.IsPooled, flag => flag.Station.Name)
            .Text("from", "From", flag => When(flag.Run.First.Date, flag.Station.Resolution))
            .Text("to", "To", flag => When(flag.Run.Last, flag.Station.Resolution))
            .Number("count", "Rows", 0, flag => flag.Run.Count)
            .Text("rule", null, flag => flag.Run.Rule.Word())
            .Text("reason", "Reason", flag => Capital(Screening.Describe(flag.Run.Rule)))
            .Text("outcome", "Outcome", flag => flag.IsRemoved ? "removed" : "kept");
    }

    private sealed record Flag(StationRecord Station, FlaggedRun Run, bool IsRemoved);
}
