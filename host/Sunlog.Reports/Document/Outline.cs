namespace Sunlog.Reports;

/// <summary>A part of the report: its paragraphs, then its figures and tables.</summary>
internal sealed record Section(string Id, string Title)
{
    public List<string> Paragraphs { get; } = [];

    public List<Exhibit> Exhibits { get; } = [];
}

/// <summary>The report's sections as they are written, with figures and tables numbered in the order of adding.</summary>
internal sealed class Outline
{
    private const int MostRowsInText = 24;

    private int _figures, _tables;

    public List<Section> Sections { get; } = [];

    /// <summary>Tables so long that they would part the text from its figures.</summary>
    public List<Exhibit> Appendix { get; } = [];

    public void Begin(string id, string title) => Sections.Add(new Section(id, title));

    /// <summary>Adds a paragraph of those sentences that are not null.</summary>
    public void Say(params string?[] sentences)
    {
        if (Prose.Paragraph(sentences) is { Length: > 0 } paragraph)
        {
            Sections[^1].Paragraphs.Add(paragraph);
        }
    }

    public Exhibit Draw(string name, string caption, Func<Chart> chart) => Place(new Figure(name, caption, chart), $"Figure {++_figures}", Sections[^1].Exhibits);

    public Exhibit Add(Table table) => table.ShownRows.Count > MostRowsInText ? Append(table) : Place(table, $"Table {++_tables}", Sections[^1].Exhibits);

    public Exhibit Append(Table table) => Place(table, $"Table A{Appendix.Count + 1}", Appendix);

    private static Exhibit Place(Exhibit exhibit, string label, List<Exhibit> place)
    {
        exhibit.Label = label;
        place.Add(exhibit);
        return exhibit;
    }
}
