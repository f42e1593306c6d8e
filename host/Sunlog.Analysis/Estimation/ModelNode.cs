namespace Sunlog.Analysis;

/// <summary>A value with its place in a model file, so that a complaint can name it.</summary>
internal readonly record struct ModelNode(JsonElement Element, string Path)
{
    public ModelNode this[string name] => Optional(name) ?? throw new InputException($"The model file lacks \"{PathOf(name)}\". Save the model again.");

    public InputException Wrong(string expected) => new($"In the model file, \"{Path}\" must be {expected}. Save the model again.");

    public ModelNode? Optional(string name) =>
        Of(JsonValueKind.Object, "an object").TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null
            ? new ModelNode(value, PathOf(name))
            : null;

    public List<ModelNode> List(string name) => Optional(name)?.Items() ?? [];

    public List<ModelNode> Items()
    {
        string path = Path;
        return [.. Of(JsonValueKind.Array, "a list").EnumerateArray().Select((item, index) => new ModelNode(item, $"{path}[{index}]"))];
    }

    public OrderedDictionary<string, double> Numbers()
    {
        ModelNode self = this;
        return new(Of(JsonValueKind.Object, "an object").EnumerateObject().Select(member => KeyValuePair.Create(member.Name, self[member.Name].Number())));
    }

    public string Text() => Of(JsonValueKind.String, "text").GetString()!;

    public double Number() => Of(JsonValueKind.Number, "a number").GetDouble() is double value && double.IsFinite(value)
        ? value
        : throw Wrong("a finite number");

    public int Whole(int least, int most) =>
        Of(JsonValueKind.Number, "a number").TryGetInt32(out int value) && value >= least && value <= most
            ? value
            : throw Wrong($"a whole number from {least} to {most}");

    public DateOnly Date() =>
        DateOnly.TryParseExact(Text(), "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date
            : throw Wrong("a date such as 2005-12-31");

    public bool Is(string word, string otherwise) => Text() == word || (Text() == otherwise ? false : throw Wrong($"{otherwise} or {word}"));

    public T Word<T>()
        where T : struct, Enum => Spelling.Parse<T>(Text()) ?? throw Wrong($"one of {string.Join(", ", Enum.GetValues<T>().Select(value => value.Word()))}");

    private string PathOf(string name) => Path.Length == 0 ? name : $"{Path}.{name}";

    private JsonElement Of(JsonValueKind kind, string expected) => Element.ValueKind == kind ? Element : throw Wrong(expected);
}
