using System.Text.Encodings.Web;

namespace Sunlog.Analysis;

/// <summary>Shorthand for writing JSON by hand, which starts far faster than a serializer. Undefined numbers become null.</summary>
internal static class JsonWriting
{
    // The writer holds all that it is given until it is flushed.
    private const int MostBytesHeld = 32 << 10;

    /// <summary>Writes a document that is one object.</summary>
    public static void Document(Stream stream, Action<Utf8JsonWriter> members)
    {
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using var json = new Utf8JsonWriter(stream, options);
        json.WriteStartObject();
        members(json);
        json.WriteEndObject();
    }

    public static void Value(this Utf8JsonWriter json, double? value)
    {
        if (value is double number && double.IsFinite(number))
        {
            json.WriteNumberValue(number);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        json.WritePropertyName(name);
        json.Value(value);
    }

    public static void Object(this Utf8JsonWriter json, string name, Action members)
    {
        json.WriteStartObject(name);
        members();
        json.WriteEndObject();
    }

    /// <summary>An object, or null where there is no value.</summary>
    public static void Object<T>(this Utf8JsonWriter json, string name, T? value, Action<T> members)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(name);
        }
        else
        {
            json.Object(name, () => members(value));
        }
    }

    public static void Values<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> value)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            value(item);
            if (json.BytesPending > MostBytesHeld)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    public static void Texts(this Utf8JsonWriter json, string name, IEnumerable<string> texts) => json.Values(name, texts, json.WriteStringValue);

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members) => json.Values(name, items, item =>
    {
        json.WriteStartObject();
        members(item);
        json.WriteEndObject();
    });

    public static void Numbers(this Utf8JsonWriter json, string name, IEnumerable<KeyValuePair<string, double>> numbers) => json.Object(name, () =>
    {
        foreach ((string key, double value) in numbers)
        {
            json.Number(key, value);
        }
    });

    public static void SiteMembers(this Utf8JsonWriter json, string name, Site site)
    {
        json.WriteString("name", name);
        json.Number("latitude", site.Latitude);
        json.Number("longitude", site.Longitude);
        json.Number("altitudeMetres", site.AltitudeMetres);
    }
}
