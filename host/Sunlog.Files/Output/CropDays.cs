namespace Sunlog.Files;

/// <summary>One station's days as a crop model takes them: a row for every date, whether or not anything is known of it.</summary>
internal sealed class CropDays
{
    private const int FewestDaysOfMonth = 20;

    /// <param name="records">Only one, of days, will do.</param>
    /// <param name="cropModel">Its name, for messages.</param>
    public CropDays(IReadOnlyList<FilledRecord> records, string cropModel)
    {
        Record = records switch
        {
            [{ Resolution: Resolution.Daily } only] => only,
            [_] => throw new InputException($"{cropModel} takes days, not monthly means."),
            _ => throw new InputException($"A weather file of {cropModel} holds one station, and these are {records.Count}. Choose one with --station."),
        };

        Dictionary<DateOnly, FilledRow> rows = Record.Rows.ToDictionary(row => row.Date);
        Dictionary<DateOnly, Observation> weather = Record.Station.AllDays.ToDictionary(day => day.Date);
        FilledRow RowOf(DateOnly date) =>
            rows.TryGetValue(date, out FilledRow row) ? row : new(new Estimate(date, null, null, null, ValueSource.Missing), weather.GetValueOrDefault(date));

        DateOnly first = Record.Rows[0].Date, last = Record.Rows[^1].Date;
        Days = [.. Enumerable.Range(0, last.DayNumber - first.DayNumber + 1).Select(offset => RowOf(first.AddDays(offset)))];
    }

    /// <summary>What no crop model runs without.</summary>
    public static IReadOnlyList<(string Name, Func<FilledRow, double?> Of)> Essentials { get; } =
    [
        ("radiation", day => day.Value.Radiation),
        ("the highest temperature", day => day.Weather.MaxTemperature),
        ("the lowest temperature", day => day.Weather.MinTemperature),
        ("rain", day => day.Weather.Rain),
    ];

    public FilledRecord Record { get; }

    public FilledRow[] Days { get; }

    /// <summary>The station's name in plain capitals, which neither program can take for a part of its format.</summary>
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

    public static bool IsComplete(FilledRow day) => Essentials.All(essential => essential.Of(day) is not null);

    /// <summary>What the days lack, and when.</summary>
    public static (string Words, List<DateSpan> Dates) Gaps(FilledRow[] days)
    {
        List<DateSpan> dates = Spans(days.Where(day => !IsComplete(day)));
        string[] lacking =
        [
            .. Essentials.Select(essential => (essential.Name, Count: days.Count(day => essential.Of(day) is null)))
                .Where(lack => lack.Count > 0)
                .Select(lack => $"{lack.Name} on {Spelling.Count(lack.Count, "day")}"),
        ];
        return (dates.Count == 0 ? "" : $"{string.Join(", ", lacking)} ({DateSpan.InWords(dates)})", dates);
    }

    /// <summary>The mean temperature of each month of each year that has enough days, °C.</summary>
    public static (DateOnly Month, double Mean)[] MonthlyTemperatures(FilledRow[] days) =>
    [
        .. days.Select(day => (Month: day.Date.FirstOfMonth(), Mean: (day.Weather.MaxTemperature + day.Weather.MinTemperature) / 2))
            .Where(day => day.Mean is not null)
            .GroupBy(day => day.Month, day => day.Mean!.Value)
            .Where(month => month.Count() >= FewestDaysOfMonth)
            .Select(month => (month.Key, month.Average())),
    ];

    /// <summary>The mean of the twelve long-term monthly temperatures, and their range; null if a month is lacking.</summary>
    public static (double Mean, double Range)? Climate(IEnumerable<(DateOnly Month, double Mean)> months)
    {
        double[] normals = [.. months.GroupBy(month => month.Month.Month, (_, years) => years.Average(year => year.Mean))];
        return normals.Length == 12 ? (normals.Average(), normals.Max() - normals.Min()) : null;
    }

    /// <summary>What may be done about the gaps.</summary>
    public string Advice()
    {
        List<DateSpan> whole = Spans(Days.Where(IsComplete));
        DateSpan longest = whole.DefaultIfEmpty().MaxBy(span => span.Length);
        string stretch = whole.Count == 0 ? "" : $" The longest stretch without a gap is --from {longest.From.Iso()} --to {longest.To.Iso()}.";
        int fillable = Days.Count(day => day is { Value.Radiation: null, Weather: { MaxTemperature: not null, MinTemperature: not null } });
        return fillable == 0 || Record.Model.UsesWeather
            ? stretch
            : $"{stretch} A model from `sunlog calibrate --model weather --save` can give radiation to the {Spelling.Count(fillable, "day")} with temperatures.";
    }

    /// <summary>For a remark in the file's head.</summary>
    public static string Provenance(FilledRow[] days)
    {
        int estimated = days.Count(day => day.Value.Source == ValueSource.Estimated);
        return estimated == 0 ? OutputKind.Signature : $"{OutputKind.Signature} Radiation is estimated on {estimated} of {days.Length} days.";
    }

    public Finding Finding(string kind, string message) => new(kind, Record.Station.Name, message);

    private static List<DateSpan> Spans(IEnumerable<FilledRow> days) => DateSpan.Join(days.Select(day => new DateSpan(day.Date, day.Date)));
}
