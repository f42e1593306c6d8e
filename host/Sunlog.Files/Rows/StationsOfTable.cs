namespace Sunlog.Files;

/// <summary>Sorts a table's rows by station, and takes each station's name and site from the table.</summary>
internal sealed class StationsOfTable(Recipe recipe, RowValues values, ReadOptions options)
{
    // About 20 km: more than a station moves, and enough to matter little to H0.
    private const double SameSiteDegrees = 0.2;

    private readonly Dictionary<string, Series> _byCell = new(StationName.Comparer);
    private string _lastCell = "";
    private string _lastSite = "";
    private Series? _last;

    public List<Series> All { get; } = [];

    public List<string> Notes { get; } = [];

    private Column? StationColumn => recipe.StationId ?? recipe.StationName;

    /// <summary>The series that a row belongs to; null if the row does not say, although others do.</summary>
    public Series? Of(RowReader row)
    {
        ReadOnlySpan<char> cell = row[StationColumn];
        if (_last is null || !cell.SequenceEqual(_lastCell))
        {
            if (cell.IsEmpty && (_last is not null || recipe.Grid.Sample.Any(other => other[StationColumn].Length > 0)))
            {
                return null;
            }

            (_lastCell, _lastSite) = (cell.ToString(), "");
            _last = _byCell.GetValueOrDefault(_lastCell) ?? Begin(row);
        }

        // In a plain table an altitude without a latitude may be the sun's.
        Column? column = recipe.Latitude ?? (recipe.Format == Recipe.AnyTable ? null : recipe.Altitude);
        if (column is not null && _last.Wanted && !row[column].SequenceEqual(_lastSite))
        {
            _lastSite = row[column].ToString();
            Locate(_last, row);
        }

        return _last;
    }

    private Series Begin(RowReader row)
    {
        if (All.Count == Limits.Stations)
        {
            throw new InputException($"{recipe.Table.Name} has more than the limit of {Limits.Stations} stations. Pick some with --where.");
        }

        string written = Numbers.IsDigits(_lastCell) && recipe.Directory is not null ? _lastCell.TrimStart('0') : _lastCell;
        string? id = _lastCell.Length == 0 ? recipe.Station : written;
        ListedStation? listed = id is null ? null : recipe.Directory?.Invoke(id);
        var series = new Series(recipe, id)
        {
            Name = listed?.Name ?? (row[recipe.StationName] is { IsEmpty: false } name ? name.ToString() : id),
            Place = listed?.Place ?? recipe.Place,
            Logs = recipe.Step is null ? [] : values.NewLogs(),
        };
        series.Wanted = options.Station is null || options.OneStation || _lastCell.Length == 0 || (options.StationRenames && All.Count == 0)
            || series.IsCalled(options.Station);

        // A list that grows copies its days again and again. A station is likely as long as the one before it, or else as its file.
        int likely = StationColumn is null ? recipe.Grid.LikelyRows : _last?.Entries.Count ?? 0;
        series.Entries.Capacity = series.Wanted && recipe.Step is null ? Math.Min(likely, Limits.SurveyedRows) : 0;
        Notes.AddRange(listed?.Note is { } note ? [note] : []);
        All.Add(_byCell[_lastCell] = series);
        return series;
    }

    private void Locate(Series series, RowReader row)
    {
        var place = Place.Parse(row[recipe.Latitude].ToString(), row[recipe.Longitude].ToString(), row[recipe.Altitude].ToString());
        if (place.Latitude - series.Place.Latitude is < -SameSiteDegrees or > SameSiteDegrees && options.Place.Latitude is null)
        {
            throw recipe.Table.Refusal($"the latitude changes from {series.Place.Latitude} to {place.Latitude} within one station. "
                + "If there are several stations, name the column that tells them apart with --station-column; if not, give --lat.", row.Line);
        }

        series.Place = series.Place.Or(place);
    }
}
