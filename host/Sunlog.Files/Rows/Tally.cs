namespace Sunlog.Files;

/// <summary>Counts what was left out, by reason, and remembers where each reason first applied.</summary>
internal sealed class Tally
{
    private readonly OrderedDictionary<string, (long Count, int FirstLine)> _reasons = [];

    public long Total => _reasons.Values.Sum(reason => reason.Count);

    public void Add(string reason, int line)
    {
        (long count, int firstLine) = _reasons.GetValueOrDefault(reason, (0, line));
        _reasons[reason] = (count + 1, firstLine);
    }

    public override string ToString() =>
        string.Join("; ", _reasons.Select(each => $"{each.Value.Count} {each.Key} ({(each.Value.Count > 1 ? "from " : "")}line {each.Value.FirstLine})"));
}
