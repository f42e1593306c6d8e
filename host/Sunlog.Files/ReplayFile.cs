namespace Sunlog.Files;

/// <summary>Reads global and direct irradiance row by row, for the simulator: a table with <c>time,ghi,dni</c>, or a SURFRAD file.</summary>
internal static class ReplayFile
{
    private const int FirstYear = 1971;
    private const int LastYear = 2099;

    /// <summary>At least two rows in order of time: the start of each in seconds since 1970, UTC, and W/m² or null for a failed reading.</summary>
    public static List<(long Start, double? Global, double? Direct)> Read(string path)
    {
        Recipe recipe = RawTable.Candidates(Packed.OpenOne(path), null).Select(table => Unheaded.Surfrad(table) ?? Plain(table))
            .FirstOrDefault(found => found is not null)
            ?? throw new InputException($"{path}, line 1: no header with the columns time, ghi and dni was found, and it is not a SURFRAD file.");
        foreach (Quantity quantity in recipe.Quantities)
        {
            recipe = recipe.With(quantity, recipe[quantity]! with { DecimalMark = '.' });
        }

        recipe = Survey.Complete(recipe);
        var clock = new RowClock(recipe);
        ValueReader global = new(recipe, Quantity.Radiation, new Tally()), direct = new(recipe, Quantity.Direct, new Tally());
        List<(long Start, double? Global, double? Direct)> rows = [];
        foreach (RowReader row in recipe.Grid.Rows())
        {
            if (row.IsBlank || row[0].StartsWith('#'))
            {
                continue;
            }

            InputException Fault(string cause) => new($"{path}, line {row.Line}: {cause}.");
            if (!clock.TryRead(row, out Stamp stamp) || !stamp.Exists || stamp.Second is null || stamp.Year is < FirstYear or > LastYear)
            {
                throw Fault($"{Wording.Quote(clock.Written(row))} is not a time from {FirstYear} to {LastYear}, such as 2016-06-01T12:00:00Z");
            }

            long time = stamp.Moment - (stamp.Offset ?? 0) - (DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerSecond);
            if (rows.Count > 0 && time <= rows[^1].Start)
            {
                throw Fault($"{Wording.Quote(clock.Written(row))} is not later than the row before. Rows must be in order of time, each time once");
            }

            if (row.Fault is not null || row.ToArray().Skip(recipe.Grid.Columns.Count).Any(cell => cell.Length > 0))
            {
                throw Fault(row.Fault ?? "the row has more values than the header has columns");
            }

            double? Value(ValueReader reader) => reader.TryRead(row, 0, out double value)
                ? (double.IsNaN(value) ? null : value)
                : throw Fault($"{Wording.Quote(row[reader.Column])} in {reader.Column} is not a number of W/m². Leave a failed reading empty");

            rows.Add((time, Value(global), Value(direct)));
        }

        if (rows.Count < 2)
        {
            throw new InputException($"{path}: a replay needs at least two rows, to tell how long each lasts.");
        }

        long step = recipe.Stamp == StampPosition.End ? rows.Zip(rows.Skip(1), (one, next) => next.Start - one.Start).Min() : 0;
        return rows.ConvertAll(read => read with { Start = read.Start - step });
    }

    private static Recipe? Plain(RawTable table) => Headings.With(table, ["ghi"], ["dni"]) is { } grid && TimeDetection.Detect(grid) is { } time
        ? new Recipe(grid) { Time = time }.Take(Quantity.Radiation, Unit.Watts, "ghi").Take(Quantity.Direct, Unit.Watts, "dni")
        : null;
}
