namespace Sunlog.Files;

/// <summary>A value that a crop model does not run without.</summary>
internal sealed record Essential(string Name, Func<FilledRow, double?> Of);

/// <summary>One station's days as a crop model takes them: a row for every date or month, whether or not anything is known of it.</summary>
internal sealed class CropDays
{
    /// <summary>Explains the column that marks filled values.</summary>
    public const string FilledCodes = "the sum of 1 for radiation, 2 the highest and 4 the lowest temperature, 8 rain, 16 humidity and 32 wind";

    private static readonly Essential[] Essentials =
    [
        new("radiation", day => day.Value.Radiation),
        new("the highest temperature", day => day.Weather.MaxTemperature),
        new("the lowest temperature", day => day.Weather.MinTemperature),
        new("rain", day => day.Weather.Rain),
    ];

    private readonly string _cropModel;

    /// <param name="records">Only one will do.</param>
    /// <param name="cropModel">Its name, for messages.</param>
    /// <param name="takesMonths">Whether the mean days of months will do too.</param>
    public CropDays(IReadOnlyList<FilledRecord> records, string cropModel, bool takesMonths = false)
    {
        Record = records switch
        {
            [var only] when takesMonths || only.Resolution == Resolution.Daily => only,
            [_] => throw new InputException($"{cropModel} takes days, not monthly means."),
            _ => throw new InputException($"A weather file of {cropModel} holds one station, and these are {records.Count}. Choose one with --station."),
        };
        _cropModel = cropModel;
        Days = IsDaily ? Record.EveryDay() : EveryMonth(Record.Rows);
    }

    public FilledRecord Record { get; }

    public FilledRow[] Days { get; private set; }

    public bool IsDaily => Record.Resolution == Resolution.Daily;

    private string Step => IsDaily ? "day" : "month";

    /// <summary>What a user should know about the file so far.</summary>
    public List<Finding> Findings { get; } = [];

    public Estimate[] Values => Array.ConvertAll(Days, day => day.Value);

    /// <summary>The station's name in plain capitals, which no program can take for a part of its format.</summary>
    public string Name
    {
        get
        {
            IEnumerable<char> letters = StationName.Key(Record.Station.Name).Where(letter => !char.IsBetween(letter, '\u0300', '\u036F'));
            string spaced = string.Concat(letters.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.' ? letter : ' '));
            string plain = string.Join(' ', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
            return plain.Length == 0 ? "STATION" : plain[..Math.Min(plain.Length, 50)];
        }
    }

    /// <summary>For a remark in the file's head.</summary>
    public string Provenance
    {
        get
        {
            int estimated = Days.Count(day => day.Value.Source == ValueSource.Estimated);
            int filled = Days.Count(day => day.Filled.Any);
            string ofRadiation = estimated == 0 ? "" : $" Radiation is estimated on {estimated} of {Days.Length} {Step}s.";
            string ofGaps = filled == 0 ? "" : $" Gaps are filled on {Spelling.Count(filled, "day")}.";
            return OutputKind.Signature + ofRadiation + ofGaps;
        }
    }

    /// <summary>The days that lack an essential value.</summary>
    public List<DateSpan> Gaps => Spans(day => !IsComplete(day));

    /// <summary>What those days lack, and when.</summary>
    public string Lacking
    {
        get
        {
            IEnumerable<string> counts = Essentials.Select(essential => (essential.Name, Count: Days.Count(day => essential.Of(day) is null)))
                .Where(lack => lack.Count > 0)
                .Select(lack => $"{lack.Name} on {Spelling.Count(lack.Count, Step)}");
            return $"{string.Join(", ", counts)} ({DateSpan.InWords(Gaps)})";
        }
    }

    /// <summary>The marks of filled values, for a file that was asked to have its gaps filled.</summary>
    public double? FilledCode(FilledRow day) => Record.Options.GapDays > 0 ? (int)day.Filled.Values : null;

    public List<DateSpan> Spans(Func<FilledRow, bool> holds) =>
        DateSpan.Join(Days.Where(holds).Select(day => IsDaily ? new DateSpan(day.Date, day.Date) : DateSpan.MonthOf(day.Date)));

    public void Warn(string kind, string message, List<DateSpan>? dates = null)
    {
        var finding = new Finding(kind, Record.Station.Name, message);
        Findings.Add(dates is null ? finding : finding.During(dates));
    }

    /// <summary>For a crop model that runs on no file with a gap. Incomplete days at either end are cut.</summary>
    /// <exception cref="InputException">There is a gap between them.</exception>
    public void RequireEveryDay()
    {
        int first = Array.FindIndex(Days, IsComplete), last = Array.FindLastIndex(Days, IsComplete);
        if (first >= 0 && last - first + 1 < Days.Length)
        {
            Days = Days[first..(last + 1)];
            Warn("crop-gaps", $"The file runs from {Spans(_ => true)[0]}: the {Step}s outside lack a value that {_cropModel} needs.");
        }

        if (Gaps.Count > 0)
        {
            throw new InputException(
                $"{_cropModel} needs radiation, both temperatures and rain on every {Step}, and {Record.Station.Name} lacks {Lacking}.{Advice()}");
        }
    }

    /// <summary>What may be done about the gaps.</summary>
    public string Advice()
    {
        int longestGap = Essentials.SelectMany(essential => Spans(day => essential.Of(day) is null)).Max(span => span.Length);
        bool isFillable = IsDaily && longestGap > Record.Options.GapDays && longestGap <= GapFiller.MostDays && longestGap < Days.Length;
        string filling = isFillable ? $" --fill-gaps {longestGap} fills them, and marks what it filled." : "";

        List<DateSpan> whole = Spans(IsComplete);
        DateSpan longest = whole.DefaultIfEmpty().MaxBy(span => span.Length);
        string stretch = whole.Count == 0 ? "" : $" The longest stretch without a gap is --from {longest.From.Iso()} --to {longest.To.Iso()}.";

        int estimable = Days.Count(day => day is { Value.Radiation: null, Weather: { MaxTemperature: not null, MinTemperature: not null } });
        bool needsBest = estimable > 0 && !Record.Model.UsesWeather && !isFillable;
        string estimating = needsBest ? $" --model best can give radiation to the {Spelling.Count(estimable, Step)} with temperatures." : "";
        bool mayLackUnit = Record.Station.Resolution != Resolution.Daily && Days.All(month => month.Weather.Rain is null);
        string totals = mayLackUnit ? " If the file has each month's total rain, add --rain-unit mm/month." : "";
        return filling + stretch + estimating + totals;
    }

    private static FilledRow[] EveryMonth(IReadOnlyList<FilledRow> rows)
    {
        Dictionary<DateOnly, FilledRow> known = rows.ToDictionary(row => row.Date);
        (DateOnly first, DateOnly last) = (rows[0].Date, rows[^1].Date);
        int count = (12 * (last.Year - first.Year)) + last.Month - first.Month + 1;
        return [.. Enumerable.Range(0, count).Select(first.AddMonths).Select(month => known.GetValueOrDefault(month, FilledRow.Empty(month)))];
    }

    private static bool IsComplete(FilledRow day) => Array.TrueForAll(Essentials, essential => essential.Of(day) is not null);
}
