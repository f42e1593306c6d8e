namespace Sunlog.Stations;

internal enum CorrectionKind
{
    /// <summary>Radiation is multiplied by the value.</summary>
    Scale,

    /// <summary>The value is the true sensitivity in µV per W/m², from a revision until the setting was next changed.</summary>
    Sensitivity,

    Exclusion,

    /// <summary>The value is the days to add to each date.</summary>
    Shift,

    /// <summary>Changes nothing.</summary>
    Note,

    /// <summary>Made by a merge, and never shown: these records give way to equally good ones of the station that they joined.</summary>
    Fallback,
}

/// <summary>The user's word on some records. It is applied when they are read, and the records stay as they are.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Dates">As the user gave them, that is after any earlier shift. It is the scope that counts.</param>
/// <param name="Value">See <see cref="CorrectionKind"/>.</param>
/// <param name="Why">The reason, or the note itself.</param>
internal sealed record Correction(CorrectionKind Kind, DateSpan Dates, double Value, string Why)
{
    /// <summary>What the user calls it. It is the same in every archive that has it, unless another had the number first.</summary>
    public long Id { get; init; }

    /// <summary>What tells it from all others, in any archive.</summary>
    public long Key { get; init; }

    /// <summary>Where it was recorded. Its records may since have gone to other stations.</summary>
    public long StationId { get; init; }

    /// <summary>The records that it is for.</summary>
    public Scope Scope { get; init; } = Scope.Nothing;

    /// <summary>The only board that it was given for.</summary>
    public long? Board { get; init; }

    /// <summary>The only log that it was given for.</summary>
    public long? Log { get; init; }

    /// <summary>The only stretch between two steps of that log's clock that it was given for.</summary>
    public long? Era { get; init; }

    /// <summary>Of a sensitivity.</summary>
    public long? Revision { get; init; }

    public DateTimeOffset RecordedAt { get; init; }

    public DateTimeOffset? UndoneAt { get; init; }

    public bool Stands => UndoneAt is null;

    public int ShiftDays => Kind == CorrectionKind.Shift ? (int)Value : 0;

    public bool IsUsers => Kind != CorrectionKind.Fallback;

    public bool ChangesValues => Kind is not (CorrectionKind.Note or CorrectionKind.Fallback);

    public bool Scales => Kind is CorrectionKind.Scale or CorrectionKind.Sensitivity;

    /// <summary>The same for twins: corrections of which a record gets only one.</summary>
    public object Effect => (Kind, Dates, Value, Log, Era, Revision, ChangesValues ? "" : Why);

    public string InWords => Board is { } board ? $"{Deed}, for board {StationWords.Board(board)}" : Deed;

    private string Deed => Kind switch
    {
        CorrectionKind.Scale => $"radiation of {Dates.Words()} multiplied by {Value:0.######}",
        CorrectionKind.Sensitivity => $"the sensitivity of revision {Revision} taken as {Value:0.######} µV per W/m²{Narrowing}",
        CorrectionKind.Exclusion => $"{Dates.Words()} left out",
        CorrectionKind.Shift when Value == 0 => $"the dates of {Dates.Words()} taken as right",
        CorrectionKind.Shift => $"{(Era is null ? "" : "the misdated days of ")}{Dates.Words()} moved {Move}",
        _ => $"a note on {Dates.Words()}",
    };

    /// <summary>A sentence with its id and reason.</summary>
    public string InFull => $"{(Kind == CorrectionKind.Note ? "Entry" : "Correction")} {Id} of {RecordedAt.UtcDateTime:yyyy-MM-dd}: {InWords} (\"{Why}\").";

    private string Narrowing => Dates == DateSpan.Always ? "" : $" for {Dates.Words()}";

    private string Move => $"{Spelling.Count(Math.Abs(ShiftDays), "day")} {(Value > 0 ? "later" : "earlier")}";

    public bool IsTwinOf(Correction other) => Effect.Equals(other.Effect);

    public void WriteMembers(System.Text.Json.Utf8JsonWriter json)
    {
        json.WriteNumber("id", Id);
        json.WriteString("kind", Kind.Word());
        json.WriteString("from", Dates.From == DateOnly.MinValue ? null : Dates.From.Iso());
        json.WriteString("to", Dates.To == DateOnly.MaxValue ? null : Dates.To.Iso());
        json.Number("radiationScale", Kind == CorrectionKind.Scale ? Value : null);
        json.Number("sensitivity", Kind == CorrectionKind.Sensitivity ? Value : null);
        json.Number("revision", Revision);
        json.Number("shiftDays", Kind == CorrectionKind.Shift ? Value : null);
        json.WriteString("board", Board is { } board ? StationWords.Board(board) : null);
        json.WriteString("why", Why);
        json.WriteString("description", InWords);
        json.WriteString("recorded", $"{RecordedAt.UtcDateTime:s}Z");
        json.WriteString("undone", UndoneAt is { } undone ? $"{undone.UtcDateTime:s}Z" : null);
    }
}
