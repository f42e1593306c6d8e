using RecordFlags = Sunlog.Core.RecordFlags;

namespace Sunlog.Files;

/// <summary>Streams a table's rows into a series for each station. Every row is used, counted as skipped, or refused.</summary>
internal sealed class TableReader
{
    private const string Note = "with a note or a total";

    private readonly Recipe _recipe;
    private readonly ReadOptions _options;
    private readonly RowClock _clock;
    private readonly RowValues _values;
    private readonly StationsOfTable _stations;
    private readonly Tally _skipped = new();
    private readonly BadRows _bad;
    private int _lastWidth;
    private int _undated;
    private int? _secondHeader;
    private long _used;
    private long _weatherAlone;

    // A row that is harmless below the data, and is refused if more data follow.
    private InputException? _doubtfulRow;

    public TableReader(Recipe recipe)
    {
        (_recipe, _options) = (recipe, recipe.Options);
        _clock = new(recipe);
        _values = new(recipe);
        _bad = new(recipe.Table, _options, _skipped);
        _stations = new(recipe, _values, _options);
    }

    public RowValues Values => _values;

    public Input Input => _recipe.Table.Input;

    private string Skipped => _skipped.Total == 0 ? "none skipped" : $"{_skipped.Total} skipped: {_skipped}";

    private OpenQuestion? Question => _clock.Question ?? _values.Question;

    /// <summary>Reads to the end, or stops at a cell that the recipe does not settle and returns it.</summary>
    public OpenQuestion? Read(CancellationToken cancellation)
    {
        foreach (RowReader row in _recipe.Grid.Rows().Where(row => !row.IsBlank).TakeWhile(_ => Question is null))
        {
            cancellation.ThrowIfCancellationRequested();
            Take(row);
        }

        return Question;
    }

    /// <summary>What was read, unless that is too little.</summary>
    public List<Series> Finish()
    {
        _bad.RequireFew(_used + _weatherAlone);
        string nothing = _skipped.Total == 0 ? "has no rows of data." : $"has no row that can be used; {Skipped}.";
        _stations.All.ForEach(series => (series.LooksLikeHoursPointMinutes, series.SecondHeader) = (_values.LooksLikeHoursPointMinutes, _secondHeader));
        return _used > 0 || _stations.All.Count > 0 ? _stations.All : throw _doubtfulRow ?? new InputException($"{_recipe.Table.Name} {nothing}");
    }

    /// <summary>Ask once the days have been checked, since that may drop a column.</summary>
    public IEnumerable<string> Account()
    {
        Series[] wanted = [.. _stations.All.Where(series => series.Wanted)];
        bool IsKept(Quantity quantity) => wanted.Any(series => series.Doubts.TrueForAll(doubt => doubt.Quantity != quantity));
        IEnumerable<string> notes = wanted.SelectMany(series => series.Doubts)
            .Where(doubt => !(doubt.Quantity.IsWeather && _options.SkipWeather))
            .Select(doubt => doubt.Note);
        string weather = _weatherAlone == 0 ? "" : $", {_weatherAlone} more with weather alone";
        string last = _options.RowsTo is { } line ? $"{line}" : "the end";
        string?[] account =
        [
            _recipe.Describe(),
            $"{Spelling.Count(_used, "row")} used{weather}, {Skipped}.",
            (_options.RowsFrom ?? _options.RowsTo) is null ? null : $"Only lines {_options.RowsFrom ?? _recipe.Grid.FirstDataLine} to {last} are read.",
            _values.LeftOut.Total == 0 ? null : $"Values left out: {_values.LeftOut}.",
        ];
        return account.OfType<string>().Concat([.. _values.Account(IsKept), .. notes.Distinct(), .. _recipe.Notes, .. _stations.Notes]);
    }

    private void Take(RowReader row)
    {
        if (!_clock.TryRead(row, out Stamp stamp))
        {
            TakeUndated(row);
        }
        else if (_doubtfulRow is not null)
        {
            throw _doubtfulRow;
        }
        else if (_recipe.Filters.Count > 0 && !Matches(row))
        {
            _skipped.Add("not matching --where", row.Line);
        }
        else if (row.Unterminated && row.Count < _lastWidth)
        {
            _skipped.Add("cut off by the end of the file", row.Line);
        }
        else if ((row.Fault ?? WidthFault(row)) is { } fault)
        {
            Reject(row, fault, new("with values out of their columns", "--separator and --header-row"));
        }
        else if (_stations.Of(row) is not { } series)
        {
            Reject(row, "it names no station", new("without a station", "--station-column"));
        }
        else if (!series.Wanted)
        {
            _skipped.Add("of other stations", row.Line);
        }
        else
        {
            _lastWidth = row.Count;
            TakeDated(row, series, stamp);
        }
    }

    private void TakeDated(RowReader row, Series series, Stamp stamp)
    {
        RecordFlags flags = _recipe.Flags is { } column ? DayFlags.Parse(row[column]) : RecordFlags.None;
        if (flags.HasFlag(DayFlags.Misdated) || (_recipe.Step is not null && flags.HasFlag(RecordFlags.DayClosed)))
        {
            _skipped.Add(flags.HasFlag(DayFlags.Misdated) ? "flagged guessed-time or misdated" : "flagged day-closed", row.Line);
            return;
        }

        TimeColumns time = _recipe.Time!;
        bool any = false, anyWeather = false;
        int entries = series.Entries.Count;
        for (int index = 0; index < Math.Max(1, time.Spread.Count); index++)
        {
            (Stamp when, int shift) = time.Cell(stamp, index);
            string? fault = _values.Read(row, shift);
            if (fault is not null || (_values.HasSolar && !when.Exists && (time.Spread.Count == 0 || !stamp.Exists)))
            {
                series.Entries.RemoveRange(entries, series.Entries.Count - entries);
                RowFault kind = fault is null
                    ? new("with a date that does not exist")
                    : new("with a value that is not a number", "--radiation-column, --sunshine-column and their units");
                Reject(row, fault ?? $"the date {Wording.Quote(_clock.Written(row))} does not exist", kind, _values.Unreadable);
                return;
            }

            if (when.Exists)
            {
                (any, anyWeather) = (any || _values.HasSolar, anyWeather || _values.HasWeather);
                Store(row, series, when);
            }
            else if (_values.HasSolar)
            {
                // Every month has 31 columns, so these are padding and not a mistake in the date.
                _values.LeftOut.Add("on days that do not exist", row.Line);
            }
        }

        if (any)
        {
            _used++;
            if (flags != RecordFlags.None)
            {
                series.Flags[DayOf(stamp)] = series.Flags.GetValueOrDefault(DayOf(stamp)) | flags;
            }
        }
        else if (anyWeather)
        {
            _weatherAlone++;
        }
        else
        {
            _skipped.Add("without a usable value", row.Line);
        }
    }

    private void Store(RowReader row, Series series, Stamp stamp)
    {
        if (_recipe.Step is not null)
        {
            _values.AddTo(series.Logs, stamp);
        }
        else if (series.Entries.Count == Limits.DailyRows)
        {
            string problem = $"one station has more than the limit of {Limits.DailyRows} daily rows, so its dates repeat.";
            throw _recipe.Table.Refusal($"{problem} Check --station-column and --date-column.", row.Line);
        }
        else if (series.Entries.Count > 0 && stamp.Resolution != series.Resolution && _values.HasSolar)
        {
            RowFault kind = new("with a date of another kind", $"--rows-from, --rows-to, {RowFault.OfTime}");
            Reject(row, $"{Wording.Quote(_clock.Written(row))} is not a date of the same kind as those above it", kind);
        }
        else if ((_values.HasSolar || _values.HasWeather) && (series.Entries.Count == 0 || stamp.Resolution == series.Resolution))
        {
            series.Resolution = stamp.Resolution;
            series.Entries.Add(new Entry(_values.Observation(DayOf(stamp)), row.Line, _recipe.Table));
        }
    }

    /// <summary>A row that is stamped at its end belongs to the day that holds most of it.</summary>
    private DateOnly DayOf(Stamp stamp)
    {
        if (stamp.Day is null)
        {
            return stamp.Date;
        }

        long moment = stamp.Moment + _recipe.DayShift;
        if ((stamp.Offset ?? _recipe.StampOffset) is { } offset && _options.UtcOffsetHours is { } station && stamp.Second > 0)
        {
            moment += (long)(station * 3600) - offset;
        }

        moment -= _recipe.Stamp == StampPosition.End ? (_recipe.Step ?? Stamp.SecondsPerDay) / 2 : 0;
        return DateOnly.FromDayNumber((int)(moment / Stamp.SecondsPerDay));
    }

    /// <summary>Notes, totals and repeated headers pass. A row that has values but a broken date does not.</summary>
    private void TakeUndated(RowReader row)
    {
        if (++_undated > Limits.UndatedRows)
        {
            throw _doubtfulRow ?? _recipe.Table.Refusal($"more than {Limits.UndatedRows} rows have no date that can be read. Check --date-column.", row.Line);
        }

        string[] cells = row.ToArray();
        string written = _clock.Written(row);
        bool hasValues = _values.HoldsNumber(row);
        if (!hasValues && _recipe.Time!.Used.Concat(_values.Columns).All(column => row[column].TrimStart("# ").Equals(column.Name, StringComparison.Ordinal)))
        {
            _secondHeader ??= _used > 0 ? row.Line : null;
            _skipped.Add("repeating the header", row.Line);
        }
        else if (!hasValues && cells.Any(Vocabulary.NamesTime) && cells.Select(cell => new Column(0, cell))
            .Any(cell => Vocabulary.NamesMeasurement(cell) || _values.Columns.Any(column => column.Name == cell.Name)))
        {
            const string Problem = "a second table starts here, with other columns.";
            _doubtfulRow ??= _recipe.Table.Refusal(Problem, "Pick one with --rows-from and --rows-to.", Series.EitherTable(row.Line), row.Line);
            _skipped.Add(Note, row.Line);
        }
        else if (!hasValues || cells[0].StartsWith('#') || cells.Any(cell => new Phrase(cell).Have(Term.Summary, Term.Total, Term.Mean)))
        {
            _skipped.Add(Note, row.Line);
        }
        else if (_options.SkipBadRows || written.Any(char.IsAsciiDigit))
        {
            Reject(row, $"{Wording.Quote(written)} is not a date that can be read; write it as 2024-01-31", new("with a date that cannot be read"));
        }
        else
        {
            // Under the data this is a total without a label; among the data it is a row that has lost its date.
            _doubtfulRow ??= _bad.Refusal($"it has values, but {Wording.Quote(written)} for a date", row.Line);
            _skipped.Add(Note, row.Line);
        }
    }

    /// <summary>Notices a row with a separator too many or too few, whose values would be read from their neighbours' columns.</summary>
    private string? WidthFault(RowReader row)
    {
        (RawTable table, int width) = (_recipe.Table, _recipe.Grid.Columns.Count);
        bool amiss = row.Count < (_recipe.SurplusCells > 0 ? width + _recipe.SurplusCells : _recipe.LeastCells) && _values.HoldsNumber(row);

        // Text to the right of the last heading is a remark. In a workbook so is a number, since no cell can slip.
        for (int column = width + _recipe.SurplusCells; column < row.Count && table.Sheet is null; column++)
        {
            amiss |= Numbers.TryParse(row[column], out _) || (table.Separator is null && !_recipe.HasRemarks);
        }

        string cause = table.Separator == ',' && row.Count > width ? ", as happens with decimal commas" : "";
        return amiss ? $"it has {row.Count} cells for {width} columns{cause}" : null;
    }

    private bool Matches(RowReader row) => _recipe.Filters.All(filter => row[filter.Column].IsOneOf(filter.Values));

    // A row that was read with a question open is read again once that is answered.
    private void Reject(RowReader row, string problem, RowFault fault, string? cell = null)
    {
        if (Question is null)
        {
            _bad.Add(problem, fault, row.Line, cell);
        }
    }
}
