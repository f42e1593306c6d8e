using System.Text.Json;

namespace Sunlog.Files;

/// <summary>JSON as a table: Sunlog's export, GeoSphere's GeoJSON, or any list of records. A line is a row's place in that table.</summary>
internal static class JsonRows
{
    /// <summary>A text that starts with a bracket and a word, as APSIM's does, is not JSON.</summary>
    public static bool IsJson(ReadOnlySpan<char> text) => text.TrimStart("[ \t\r\n") is ['{', ..];

    public static RawTable Open(Input input, TextReader text)
    {
        if (input.Length > Limits.HeldBytes)
        {
            throw new InputException($"{input.Path} is larger than the limit of {Limits.HeldBytes >> 20} MiB for JSON. Export it as CSV.");
        }

        try
        {
            IEnumerable<string[]> table = Parse(text) switch
            {
                [var root] when Cell(Child(root, "format")) == ExportTable.JsonFormat => OfExport(input, root),
                [var root] when Child(root, "timestamps").ValueKind == JsonValueKind.Array => OfTimeSeries(root),
                [{ ValueKind: JsonValueKind.Object } root] =>
                    OfRecords(root.EnumerateObject().Select(part => part.Value).Single(IsListOfRecords).EnumerateArray()),
                var values => OfRecords(values.SelectMany(Flatten)),
            };
            IEnumerable<Row> rows = table.Select((cells, index) => new Row(index + 1, cells));
            return new RawTable(input, "JSON", () => new MadeRows(rows.GetEnumerator(), input.Path)) { Separator = ',' };
        }
        catch (JsonException exception)
        {
            throw new InputException($"{input.Path} looks like JSON, but it breaks off in line {exception.LineNumber + 1}.", exception);
        }
        catch (Exception exception) when (exception is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            string expected = "neither that of sunlog export nor a list of records, one for each row";
            throw new InputException($"{input.Path} is JSON, but {expected}. Save the data as CSV.", exception);
        }
    }

    /// <summary>Answers that were saved one after another, or a record to a line, are several values.</summary>
    private static List<JsonElement> Parse(TextReader text)
    {
        var options = new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true };
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text.ReadToEnd()), options);
        List<JsonElement> values = [];
        while (reader.Read())
        {
            values.Add(JsonElement.ParseValue(ref reader));
        }

        return values;
    }

    private static IEnumerable<string[]> OfExport(Input input, JsonElement root)
    {
        if (root.GetProperty("version").GetInt32() is var version and not ExportTable.JsonVersion)
        {
            throw new InputException(
                $"{input.Path} is an export of version {version}, and this sunlog reads version {ExportTable.JsonVersion}. Update sunlog.");
        }

        static string[] Detail(JsonProperty detail) => [detail.Name == "name" ? "station" : detail.Name, Cell(detail.Value)];
        string[][] details = [.. root.GetProperty("station").EnumerateObject().Select(Detail)];
        return details.Concat(OfRecords(root.GetProperty("rows").EnumerateArray()));
    }

    /// <summary>A header of every name that any record has, since services leave out what was not measured.</summary>
    private static IEnumerable<string[]> OfRecords(IEnumerable<JsonElement> records)
    {
        string[] header = [.. records.SelectMany(record => record.EnumerateObject()).Select(field => field.Name).Distinct().Take(Limits.Columns + 1)];
        return records.Select(record => Array.ConvertAll(header, name => Cell(Child(record, name)))).Prepend(header);
    }

    /// <summary>One list of times, and for each station a point and a list of values for each parameter.</summary>
    private static List<string[]> OfTimeSeries(JsonElement root)
    {
        string[] times = [.. root.GetProperty("timestamps").EnumerateArray().Select(Cell)];
        JsonElement[] stations = [.. root.GetProperty("features").EnumerateArray()];
        string[] names = [.. stations.SelectMany(station => ParametersOf(station).EnumerateObject()).Select(parameter => parameter.Name).Distinct()];
        List<string[]> rows = [["time", "station", "longitude", "latitude", .. names]];
        foreach (JsonElement station in stations)
        {
            string id = Cell(Child(station.GetProperty("properties"), "station"));

            // All over Austria the latitude is the larger of a point's two numbers, so their order does not matter.
            string[] point = [.. Child(Child(station, "geometry"), "coordinates").EnumerateArray().Take(2).Select(Cell).OrderBy(cell => Numbers.Parse(cell))];
            string[] ValuesOf(string name) => [.. ParametersOf(station).GetProperty(name).GetProperty("data").EnumerateArray().Select(Cell)];
            string[][] series = Array.ConvertAll(names, ValuesOf);
            if (point.Length < 2 || names.Length == 0 || series.Any(values => values.Length != times.Length))
            {
                throw new FormatException("Its lists are not of one length.");
            }

            rows.AddRange(times.Select((time, index) => (string[])[time, id, point[0], point[1], .. series.Select(values => values[index])]));
        }

        return rows;
    }

    private static JsonElement ParametersOf(JsonElement station) => station.GetProperty("properties").GetProperty("parameters");

    private static bool IsListOfRecords(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array && value.EnumerateArray().FirstOrDefault().ValueKind == JsonValueKind.Object;

    private static IEnumerable<JsonElement> Flatten(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? value.EnumerateArray().SelectMany(Flatten) : [value];

    private static JsonElement Child(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out JsonElement child) ? child : default;

    private static string Cell(JsonElement value)
    {
        try
        {
            return value.ValueKind == JsonValueKind.Array ? string.Join(' ', value.EnumerateArray()) : value.ToString();
        }
        catch (InvalidOperationException)
        {
            // An escape for half a character is valid JSON, but no text.
            return value.GetRawText();
        }
    }
}
