namespace Sunlog.Files;

/// <summary>What a row must say for a value in it to be used.</summary>
/// <param name="Admits">Whether the row lets the value in.</param>
/// <param name="Reason">Completes "12 values left out: …".</param>
internal sealed record Guard(Func<RowReader, bool> Admits, string Reason)
{
    /// <summary>Whether it gives way to <see cref="SourceNeeds.KeepsFlagged"/>.</summary>
    public bool IsOfFlags { get; init; }
}

/// <summary>A column of measurements. Its unit is null until the file, its format, an option or the default gives one.</summary>
internal sealed record ValueColumn(Column Column, Unit? Unit)
{
    public bool UnitAssumed { get; init; }

    /// <summary>
    /// Whether the column or its unit rests on a guess from prose or from a split word, which gives way if it fails the checks.
    /// </summary>
    public bool IsTentative { get; init; }

    public double Scale { get; init; } = 1;

    public char? DecimalMark { get; init; }

    public Guard? Guard { get; init; }

    /// <summary>A code for too little to measure, which counts as zero.</summary>
    public double? Trace { get; init; }

    /// <summary>Signs that the format may put after a number.</summary>
    public string Marks { get; init; } = "";

    /// <summary>Codes for no value in this column alone.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>A sign for none of the thing, or the empty cell, which would otherwise be taken for no value.</summary>
    public string? Zero { get; init; }

    /// <summary>Whether each row holds the total so far.</summary>
    public bool IsRunning { get; init; }

    /// <summary>Metres from the ground to the anemometer.</summary>
    public double Height { get; init; } = 2;
}

/// <summary>A station as its publisher lists it, and a remark for the account on where.</summary>
internal sealed record ListedStation(string Name, Place Place, string? Note = null);

/// <summary>How a table is read. Formats and guesses propose it, the user's options overrule it, and the reader follows it.</summary>
internal sealed record Recipe(Grid Grid)
{
    public const string AnyTable = "a table";

    public RawTable Table => Grid.Table;

    /// <summary>Completes "read as …".</summary>
    public string Format { get; init; } = AnyTable;

    /// <summary>Whether the format names its measurements, so that no other column may be taken for them.</summary>
    public bool ValuesKnown { get; init; }

    /// <summary>Whether words after a row's last value are a remark, even where only spaces divide the cells.</summary>
    public bool HasRemarks { get; init; }

    /// <summary>A row with fewer has lost one.</summary>
    public int LeastCells { get; init; }

    /// <summary>Cells that every row has beyond the last heading.</summary>
    public int SurplusCells { get; init; }

    /// <summary>What the user, or a saved recipe, says of this table.</summary>
    public ReadOptions Options { get; init; } = new();

    public TimeColumns? Time { get; init; }

    public bool TimeWasGuessed { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>The usual seconds between rows where these are shorter than a day.</summary>
    public int? Step { get; init; }

    public StampPosition? Stamp { get; init; }

    /// <summary>Seconds by which stamps without a zone are ahead of UTC.</summary>
    public int? StampOffset { get; init; }

    /// <summary>Seconds by which daily stamps may come before the midnight that they stand for.</summary>
    public int DayShift { get; init; }

    /// <summary>Values whose heading does not say what they are.</summary>
    public ValueColumn? Unnamed { get; init; }

    public bool SunshineDerived { get; init; }

    /// <summary>Whether a day without a mean humidity gets that of its vapour pressure.</summary>
    public bool DerivesHumidity { get; init; }

    /// <summary>How the file or its publisher says that the radiation is no measurement. Completes "its radiation …".</summary>
    public string? RadiationComputed { get; init; }

    /// <summary>What the head of a crop model's file says.</summary>
    public CropHead? CropHead { get; init; }

    /// <summary>For a table that has further stations in further columns: their recipes.</summary>
    public IReadOnlyList<Recipe> Beside { get; init; } = [];

    /// <summary>Columns that the format knows not to be what their headings suggest. The weather is not guessed from them.</summary>
    public IReadOnlyList<Column> Misleading { get; init; } = [];

    public IReadOnlyList<string> Missing { get; init; } = [];

    public IReadOnlyList<(Column Column, string[] Values)> Filters { get; init; } = [];

    public Column? Coverage { get; init; }

    public Column? Flags { get; init; }

    public Column? StationId { get; init; }

    public Column? StationName { get; init; }

    public Column? Latitude { get; init; }

    public Column? Longitude { get; init; }

    public Column? Altitude { get; init; }

    /// <summary>The name of the one station that the whole table is about.</summary>
    public string? Station { get; init; }

    public Place Place { get; init; } = Place.Unknown;

    /// <summary>What the file, or one beside it, says of a value of the station column.</summary>
    public Func<string, ListedStation?>? Directory { get; init; }

    /// <summary>Remarks for the account of how the file was read.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Doubts about this way of reading, which become findings.</summary>
    public IReadOnlyList<(string Kind, string Message)> Warnings { get; init; } = [];

    /// <summary>The columns that were dropped, and why.</summary>
    public IReadOnlyList<Doubt> Doubts { get; private init; } = [];

    /// <summary>Those that have a column, in the catalogue's order.</summary>
    public IEnumerable<Quantity> Quantities => Quantity.Catalogue.Where(quantity => this[quantity] is not null);

    private Dictionary<Quantity, ValueColumn?> Values { get; init; } = [];

    public ValueColumn? this[Quantity quantity] => Values.GetValueOrDefault(quantity);

    /// <summary>With the columns whose headings say that they hold the site.</summary>
    public static Recipe Located(Grid grid) =>
        new(grid) { Latitude = grid.Called(Term.Latitude), Longitude = grid.Called(Term.Longitude), Altitude = grid.Called(Term.Altitude) };

    public Recipe With(Quantity quantity, ValueColumn? values) => this with { Values = new(Values) { [quantity] = values } };

    /// <summary>Takes a quantity from the first of these headings that the table has, unless it has a column already.</summary>
    public Recipe Take(Quantity quantity, Unit unit, params string[] headings) =>
        this[quantity] is null && Grid.Named(headings) is { } column ? With(quantity, new(column, unit)) : this;

    /// <summary>Changes how a quantity's column is read, if there is one.</summary>
    public Recipe Refine(Quantity quantity, Func<ValueColumn, ValueColumn> change) => this[quantity] is { } values ? With(quantity, change(values)) : this;

    public Recipe RefineAll(Func<ValueColumn, ValueColumn> change) =>
        Quantities.Aggregate(this with { Unnamed = Unnamed is null ? null : change(Unnamed) }, (refined, quantity) => refined.Refine(quantity, change));

    /// <summary>Refuses the table if any command would go wrong without the column. Else the column is dropped until a command misses it.</summary>
    public Recipe Doubting(Doubt doubt, bool mayDrop = false) => SourceNeeds.AlwaysUses(doubt.Quantity) && !mayDrop
        ? throw doubt.In(Table).Refusal()
        : With(doubt.Quantity, null) with { Doubts = [.. Doubts, doubt] };

    /// <summary>Whether a column's unit is assumed, and would be another in a file with temperatures in °F.</summary>
    public bool AssumesMetric(Quantity quantity) =>
        this[quantity] is { UnitAssumed: true } && !quantity.FollowsSun && quantity.Units != WeatherUnits.OfHumidity;

    /// <summary>The columns of numbers that are not read, flags apart.</summary>
    public IEnumerable<Column> Unread() =>
        Grid.Columns.Where(column =>
            !column.AllWords.Have(Term.Flag) && Grid.NumbersIn(column, Grid.Sample).Length > 0 && RoleOf(column).Length == 0);

    public Recipe Noting(string note) => this with { Notes = [.. Notes, note] };

    public Recipe Warning(string kind, string message) => this with { Warnings = [.. Warnings, (kind, Table.At(message, 0))] };

    /// <summary>What a column is read as; empty if it is not read.</summary>
    public string RoleOf(Column column)
    {
        bool isSpread = Time?.Spread.Contains(column) == true;
        IEnumerable<string> time = Time?.Used.Zip(Time.Form).Where(part => part.First == column).Select(part => part.Second.Word()) ?? [];
        IEnumerable<string> values = Quantities.Where(quantity => isSpread || this[quantity]!.Column == column)
            .Select(quantity => this[quantity]!.Unit is { } unit ? $"{quantity.Name} in {unit.Name}" : quantity.Name);
        Column?[] others = [StationId ?? StationName, Latitude, Longitude, Altitude, Coverage, Flags];
        string[] roles = ["station", "latitude", "longitude", "altitude", "coverage", "flags"];
        return string.Join("; ", [.. time, .. values, .. roles.Where((_, index) => others[index] == column)]);
    }

    public string Describe()
    {
        string shifted = Step is null && Stamp == StampPosition.End ? ", stamped at the day's end" : "";
        string values = string.Concat(Quantities.Where(quantity => !quantity.IsWeather).Select(quantity => $"; {Describe(quantity)}"));
        return $"Read as {Format} ({Table.Description}). Dates from {Time!.Describe()}{shifted}{values}.";
    }

    public string Describe(Quantity quantity)
    {
        ValueColumn values = this[quantity]!;
        string from = Time!.Spread.Count > 0 ? "" : $" from {values.Column}";
        string scale = values.Scale == 1 ? "" : $" times {values.Scale}";
        string height = quantity != Quantity.Wind || values.Height == 2 ? "" : $" at {values.Height} m";
        string assumed = values.UnitAssumed ? " (assumed)" : "";
        return $"{quantity.Name}{from}{height}{scale} in {values.Unit!.Name}{assumed}{(values.IsRunning ? ", a running total" : "")}";
    }
}
