namespace Sunlog.Cli;

internal sealed class CheckCommand : SunlogCommand
{
    private const int Listed = 6;

    private readonly Option<bool> _all = Switch("--all", "List every date, not only the first few of each kind.");
    private readonly AnalysisArguments _analysis;
    private readonly SourceOptions _source;

    public CheckCommand()
        : base(
            "check", "Find missing, impossible and stuck values, and date breaks in the relation of radiation to sunshine.",
            "sunlog check station.csv --lat 22.31")
    {
        Add(_all, Json);
        _analysis = new AnalysisArguments(this, AnalysisParts.Quality);
        _source = new SourceOptions(this);
    }

    protected override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        AnalysisOptions options = _analysis.Parse(parsed);
        Source source = _source.Load(parsed, terminal, SourceNeeds.Anything, cancellation, usesWeather: false);
        QualityCheck[] checks = NetworkCheck.Of(Screening.Of(source.Stations, options, cancellation), cancellation);
        terminal.Warn([], checks.SelectMany(check => check.Findings));
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json => json.Members(checks, source.Findings));
        }
        else
        {
            Array.ForEach(checks, check => Print(terminal, check, parsed.GetValue(_all) ? int.MaxValue : Listed));
        }
    }

    private static void Print(Terminal terminal, QualityCheck check, int most)
    {
        void List(string heading, IReadOnlyList<string> items)
        {
            terminal.Line(items.Count == 0 ? $"{heading}: none." : $"{heading}:");
            foreach (string[] line in items.Take(most).Chunk(3))
            {
                terminal.Line($"  {string.Join(", ", line)}");
            }

            if (items.Count > most)
            {
                terminal.Line($"  and {items.Count - most} more; --all lists them");
            }
        }

        terminal.Line($"{check.Name}: {check.DaysUsed} of {check.DaysRead} rows pass the quality rules.");
        terminal.Line();
        foreach (IGrouping<QualityRule, FlaggedRun> rule in check.Removed.GroupBy(run => run.Rule).OrderBy(rule => rule.Key))
        {
            List($"Removed {rule.Sum(run => run.Count)}, {Screening.Describe(rule.Key)}", [.. rule.Select(Dates)]);
        }

        List("Stuck values", [.. check.Stuck.Select(run =>
            $"{Dates(run)} ({(run.Rule == QualityRule.StuckRadiation ? $"{run.First.Radiation.Fixed(2)} MJ/m²" : $"{run.First.Sunshine.Fixed(1)} h")})")]);
        if (check.BrightZeros.Count > 0)
        {
            List("No sunshine under a bright sky", [.. check.BrightZeros.Select(Dates)]);
        }

        if (check.Station.WasSearched)
        {
            List(
                "Days far from the station's relation",
                [.. check.Outliers.Select(day => $"{day.Date.Iso()} (K {day.Clearness.Fixed(2)}, s {day.Fraction.Fixed(2)})")]);
            terminal.Line();
            terminal.Line(check.Breaks.Count == 0
                ? "No break was found in the relation of radiation to sunshine."
                : "Breaks in the radiation measured for the same sunshine:");
            foreach (Break step in check.Breaks)
            {
                terminal.Line($"  {step.InWords}");
            }
        }

        terminal.Line();
        PrintYears(terminal, check);
    }

    private static string Dates(FlaggedRun run) => run.Count == 1 ? run.Last.Iso() : $"{run.First.Date.Iso()} to {run.Last.Iso()}";

    private static void PrintYears(Terminal terminal, QualityCheck check)
    {
        Dictionary<int, YearlyLine> lines = check.Yearly.ToDictionary(line => line.Year);
        MonthCompleteness[] months = [.. check.Completeness.SkipWhile(month => month.Used == 0)];
        if (months.Length == 0)
        {
            return;
        }

        terminal.Line("Usable days by month (* too incomplete for a monthly mean), and each year's a + b:");
        terminal.Table(
            ["year", .. Enumerable.Range(1, 12).Select(month => Spelling.MonthName(month)[..3]), "a + b"],
            months.GroupBy(month => month.Month.Year).Select(year => (string[])
            [
                !check.Station.IsDated ? "mean" : $"{year.Key}",
                .. Enumerable.Range(1, 12).Select(number =>
                    string.Concat(year.Where(month => month.Month.Month == number).Select(month => $"{(month.Complete ? "" : "*")}{month.Used}"))),
                lines.TryGetValue(year.Key, out YearlyLine line) ? (line.A + line.B).Fixed(3) : "-",
            ]));
    }
}
