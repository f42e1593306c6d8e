using RecordFlags = Sunlog.Core.RecordFlags;

namespace Sunlog.Files;

/// <summary>A day or month as one row gave it, and where that row is. The line is 0 for a day that was summed from many.</summary>
internal readonly record struct Entry(Observation Values, int Line, RawTable Table);

/// <summary>What one table has on one station.</summary>
internal sealed class Series(Recipe recipe, string? id)
{
    public Recipe Recipe => recipe;

    /// <summary>The station's number or name; null where the table has neither.</summary>
    public string? Id { get; } = id;

    public string? Name { get; set; } = id;

    /// <summary>False for a station that was not picked, whose rows are not read.</summary>
    public bool Wanted { get; set; } = true;

    public Place Place { get; set; } = Place.Unknown;

    public Resolution Resolution { get; set; }

    /// <summary>The logger's flags of those days of an export that have any.</summary>
    public Dictionary<DateOnly, RecordFlags> Flags { get; } = [];

    /// <summary>Daily or monthly rows.</summary>
    public List<Entry> Entries { get; } = [];

    /// <summary>Sub-daily rows, which become days once the site is known.</summary>
    public IntervalLog[] Logs { get; init; } = [];

    /// <summary>The columns that were dropped, and why.</summary>
    public List<Doubt> Doubts { get; } = [.. recipe.Doubts];

    public bool HasSolar => Logs is [{ IsWeather: false }, ..] || Entries.Exists(entry => entry.Values.IsSolar);

    /// <summary>The line in which the table's header comes again below some data, if it does.</summary>
    public int? SecondHeader { get; set; }

    /// <summary>Whether sunshine has many decimals, none from .60 up: the mark of hours and minutes written as 7.30.</summary>
    public bool LooksLikeHoursPointMinutes { get; set; }

    /// <summary>The ways to read one of two tables, of which the second has its header in this line.</summary>
    public static Remedy[] EitherTable(int secondHeader) =>
    [
        Remedy.Of($"only the table above line {secondHeader} is meant", "--rows-to", $"{secondHeader - 1}"),
        Remedy.Of($"only the table under line {secondHeader} is meant", "--rows-from", $"{secondHeader + 1}"),
    ];

    public void Change(Func<Observation, Observation> change)
    {
        for (int index = 0; index < Entries.Count; index++)
        {
            Entries[index] = Entries[index] with { Values = change(Entries[index].Values) };
        }
    }

    /// <summary>Takes a quantity out of the days after all.</summary>
    public void Drop(Doubt doubt)
    {
        Doubts.Add(doubt);
        Change(day => doubt.Quantity.With(day, null));
    }

    public bool IsCalled(string text) =>
        Same(text, Id) || Same(text, Name) || Same(text, $"{Name} ({Id})") || Same(text.TrimStart('0'), Id) || (Id is null && IsInFile(text));

    /// <summary>Whether this is its file's path or name, with or without the extension, or its sheet's name.</summary>
    public bool IsInFile(string text) =>
        Recipe.Table is var table && table.Input.Path is var path
        && (Same(text, path) || Same(text, Path.GetFileName(path)) || Same(text, table.Input.Stem) || Same(text, table.Sheet));

    private static bool Same(string text, string? name) => name is not null && StationName.Same(text.Trim(), name);
}
