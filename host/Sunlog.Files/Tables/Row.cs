namespace Sunlog.Files;

/// <summary>A row that is kept for looking at.</summary>
internal sealed record Row(int Line, string[] Cells)
{
    /// <summary>Why its cells could not be put in their columns, if they could not.</summary>
    public string? Fault { get; init; }

    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    public string this[Column? column] => this[column?.Index ?? -1];

    public string Text => string.Join(' ', Cells).Trim();

    /// <summary>Whether it holds a number, a date or a month, and no heading of a time column.</summary>
    public bool IsData => Cells.Length > 1 && Cells.Any(IsValue) && !IsHeader && !IsStray;

    /// <summary>Whether it has the heading of a time column, and no date to show that this is a cell's value.</summary>
    public bool IsHeader =>
        NamesMonths || (Cells.Any(Vocabulary.NamesTime) && !IsOfWeekday()
            && !Cells.Any(cell => cell.Length >= 8 && Dates.Parse(cell) is { Day: not null }));

    private bool NamesMonths =>
        Cells.Length >= 12 && Cells.Count(cell => cell is [not (>= '0' and <= '9'), _, _, ..] && Lexicon.MonthOf(cell) > 0) >= 12;

    /// <summary>One small number far to the right in an otherwise bare row belongs to the headings.</summary>
    private bool IsStray => Cells is ["", "", "", ..] && Cells.Where(IsValue).ToList() is [{ Length: <= 2 }];

    /// <summary>"Mon" also heads months. But the numbers in a header, be they days, hours or years, count upwards.</summary>
    private bool IsOfWeekday()
    {
        double[] numbers = [.. Cells.Select(cell => Numbers.Parse(cell)).Where(double.IsFinite)];
        int falls = numbers.Zip(numbers.Skip(1)).Count(pair => pair.Second <= pair.First);
        return 2 * numbers.Length > Cells.Length && falls > numbers.Length / 12 && Cells.Count(Vocabulary.NamesTime) == 1;
    }

    private bool IsValue(string cell) =>
        Numbers.TryParse(cell, out _) || Dates.Parse(cell) is not null || (Lexicon.MonthOf(cell) > 0 && Cells.Length > 2);
}
