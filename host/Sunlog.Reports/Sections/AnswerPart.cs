namespace Sunlog.Reports;

/// <summary>One of the two parts of a study's first screen.</summary>
/// <param name="Id">For links.</param>
/// <param name="Title">What the reader wants to do.</param>
/// <param name="Paragraphs">In plain words.</param>
internal sealed record AnswerPart(string Id, string Title, IReadOnlyList<string> Paragraphs)
{
    /// <summary>The model or the equation; null where the record gives none.</summary>
    public string? Headline { get; init; }

    /// <summary>The few numbers that stand beside the headline.</summary>
    public IReadOnlyList<string> Values { get; init; } = [];

    public string? Command { get; init; }

    /// <summary>For a template, with each text as a page is to show it.</summary>
    public Dictionary<string, object?> ToValues(Func<string, string> shown) => new()
    {
        ["id"] = Id,
        ["title"] = Title,
        ["headline"] = Headline,
        ["values"] = Values,
        ["paragraphs"] = Paragraphs.Select(shown).ToList(),
        ["command"] = Command is null ? null : Printable(Command),
    };
}
