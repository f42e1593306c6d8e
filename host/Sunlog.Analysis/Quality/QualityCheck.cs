namespace Sunlog.Analysis;

/// <summary>How much of one month can be used.</summary>
/// <param name="Month">Its first day.</param>
/// <param name="Days">Its length.</param>
/// <param name="Used">The days that passed the rules; all of them for a monthly mean that passed.</param>
/// <param name="Complete">Whether it gives a monthly mean.</param>
internal readonly record struct MonthCompleteness(DateOnly Month, int Days, int Used, bool Complete);

/// <summary>Consecutive rows that break the same rule.</summary>
internal sealed record FlaggedRun(QualityRule Rule, Point First, DateOnly Last, int Count);

/// <summary>One year's straight line. a + b is the clearness of a cloudless day, which shows the state of the sensor.</summary>
internal readonly record struct YearlyLine(int Year, int Days, double A, double B);

/// <summary>What is missing, wrong or doubtful in a station's record.</summary>
public sealed class QualityCheck
{
    internal const int FewestDaysForYearlyLine = 120;

    /// <summary>Checks a station that was screened once for several analyses.</summary>
    internal QualityCheck(Screening station)
    {
        Station = station;
        Breaks = station.Breaks;
    }

    /// <summary>The rows of the record.</summary>
    public int DaysRead => Station.Record.Observations.Count;

    /// <summary>Those of them that pass the quality rules.</summary>
    public int DaysUsed => Station.Used.Length;

    /// <summary>Lasting steps in the relation of radiation to sunshine, as a dirty dome or a swapped sensor leaves.</summary>
    public IReadOnlyList<Break> Breaks { get; }

    internal Screening Station { get; }

    internal string Name => Station.Name;

    internal IReadOnlyList<FlaggedRun> Removed => field ??= RunsOf(Station.Removed);

    /// <summary>Runs of one repeated value.</summary>
    internal IReadOnlyList<FlaggedRun> Stuck => field ??= RunsOf(Station.Doubts.Where(doubt => doubt.IsStuck));

    /// <summary>Days with sunshine 0 under a bright sky, outside the runs of <see cref="Stuck"/>.</summary>
    internal IReadOnlyList<FlaggedRun> BrightZeros => field ??= RunsOf(Station.Doubts.Where(doubt => doubt.Rule == QualityRule.FalseZeroSunshine));

    internal IReadOnlyList<Point> Outliers => field ??= [.. Station.Doubts.Where(doubt => doubt.Rule == QualityRule.Outlier).Select(doubt => doubt.Day)];

    /// <summary>Every month from the first row to the last.</summary>
    internal IReadOnlyList<MonthCompleteness> Completeness => field ??= [.. MonthByMonth()];

    internal IReadOnlyList<YearlyLine> Yearly => field ??= Station.IsDated ? [.. YearByYear()] : [];

    /// <summary>What shows only beside other stations.</summary>
    internal IReadOnlyList<Finding> AgainstOthers { get; init; } = [];

    internal IReadOnlyList<Finding> Findings =>
    [
        .. Station.Misleading,
        .. AgainstOthers,
        .. Station.Record.SunshineDerived ? new[] { RecordFindings.Derived(Station, " It can also hide a break in the pyranometer.") } : [],
        .. RecordFindings.OnPairing(Station, DateOnly.MinValue, DateOnly.MaxValue),
        .. RecordFindings.OnSearch(Station),
    ];

    /// <summary>For scripts, which look for everything in one list. A person gets <see cref="Breaks"/> as a table.</summary>
    internal IEnumerable<Finding> BreakFindings => Breaks.Select(step =>
        Station.Finding("break", $"The relation of radiation to sunshine breaks at {step.InWords}.", step.Date, step.Date));

    /// <summary>Checks one station. Of the options, only <see cref="AnalysisOptions.Geometry"/> plays a part.</summary>
    /// <exception cref="InputException">The dates are out of order, or the latitude is impossible.</exception>
    public static QualityCheck Run(StationRecord record, AnalysisOptions? options = null) => new(new Screening(record, options ?? new AnalysisOptions()));

    private List<FlaggedRun> RunsOf(IEnumerable<FlaggedDay> flags)
    {
        List<FlaggedRun> runs = [];
        foreach ((Point day, QualityRule rule) in flags)
        {
            if (runs is [.., FlaggedRun last] && last.Rule == rule && Follows(last, day))
            {
                runs[^1] = last with { Last = day.Date, Count = last.Count + 1 };
            }
            else
            {
                runs.Add(new FlaggedRun(rule, day, day.Date, 1));
            }
        }

        return runs;
    }

    private bool Follows(FlaggedRun run, Point day) =>
        day.Date == (Station.IsDaily ? run.Last.AddDays(1) : run.Last.AddMonths(1))
        && (run.Rule != QualityRule.StuckRadiation || day.Radiation == run.First.Radiation)
        && (run.Rule != QualityRule.StuckSunshine || day.Sunshine == run.First.Sunshine);

    private IEnumerable<MonthCompleteness> MonthByMonth()
    {
        if (Station.Record.Observations is not [var first, ..] rows)
        {
            yield break;
        }

        Dictionary<DateOnly, int> used = Means.Months(Station.Used)
            .ToDictionary(month => Station.Used[month.Start].Date.FirstOfMonth(), month => Means.DaysOf(Station.Used.AsSpan(month)));
        HashSet<DateOnly> complete = [.. Station.Months.Select(month => month.Date)];
        int count = (12 * (rows[^1].Date.Year - first.Date.Year)) + rows[^1].Date.Month - first.Date.Month + 1;
        foreach (DateOnly month in Enumerable.Range(0, count).Select(first.Date.FirstOfMonth().AddMonths))
        {
            yield return new MonthCompleteness(month, DateTime.DaysInMonth(month.Year, month.Month), used.GetValueOrDefault(month), complete.Contains(month));
        }
    }

    private IEnumerable<YearlyLine> YearByYear()
    {
        foreach (Range year in Means.Years(Station.Used))
        {
            var equations = new NormalEquations(2);
            int days = 0;
            foreach (ref readonly Point point in Station.Used.AsSpan(year))
            {
                equations.Add([1, point.Fraction], point.Clearness);
                days += point.Days;
            }

            if (days >= FewestDaysForYearlyLine && equations.Solve([0, 1]) is [double a, double b])
            {
                yield return new YearlyLine(Station.Used[year.Start].Date.Year, days, a, b);
            }
        }
    }
}
