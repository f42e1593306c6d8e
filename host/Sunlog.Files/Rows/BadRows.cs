namespace Sunlog.Files;

/// <summary>A way in which a row can be bad.</summary>
/// <param name="Reason">Completes "3 rows skipped: …".</param>
/// <param name="Options">What is set wrongly if most rows are bad in this way.</param>
internal sealed record RowFault(string Reason, string Options = RowFault.OfTime)
{
    public const string OfTime = "--date-column, --date-form and --date-order";
}

/// <summary>Refuses a bad row or, if the user says so, counts it. Rows that are mostly bad are a file that is read wrongly.</summary>
internal sealed class BadRows(RawTable table, ReadOptions options, Tally skipped)
{
    private const int FewestForMost = 5;

    private (string Problem, RowFault Fault, int Line)? _first;
    private long _count;

    public static bool AreMost(long bad, long good) => bad > good && bad >= FewestForMost;

    public InputException Refusal(string problem, int line, string? cell = null)
    {
        Remedy[] asMissing = cell is null ? [] : [Remedy.Of("it stands for no value", "--missing", cell) with { IsReading = false }];
        return table.Refusal($"{problem}.", "Correct it.", [.. asMissing, Remedy.SkipBadRows], line);
    }

    /// <summary>The cell is one that may be a code for no value.</summary>
    public void Add(string problem, RowFault fault, int line, string? cell)
    {
        _first ??= options.SkipBadRows ? (problem, fault, line) : throw Refusal(problem, line, cell);
        _count++;
        skipped.Add(fault.Reason, line);
    }

    public void RequireFew(long used)
    {
        if (_first is var (problem, fault, line) && (AreMost(_count, used) || used == 0) && !options.AcceptImplausible)
        {
            string extent = $"{_count} of {_count + used} rows cannot be read, so it is the way of reading that is wrong.";
            string wayOut = $"Check {fault.Options}; sunlog inspect shows what is taken.";
            throw new Impasse(table.At($"{problem}. {extent}", line), wayOut) { IsRootCause = _count > 1 }.Refusal();
        }
    }
}
