namespace Sunlog.Reports;

/// <summary>A part of the report. Each block is a paragraph, as a string, or an <see cref="Exhibit"/>.</summary>
internal sealed record Section(string Id, string Title, List<object> Blocks);

/// <summary>The report's sections as they are written, with figures and tables numbered in the order of adding.</summary>
internal sealed class Outline
{
    private const int MostRowsInText = 24;

    private readonly List<Section> _sections = [];
    private readonly Section _appendix = new("appendix", "Appendix: further tables", []);
    private int _figures, _tables, _nextParagraph;

    public IEnumerable<Section> Sections => _sections.Append(_appendix).Where(section => section.Blocks.Count > 0);

    public void Begin(string id, string title)
    {
        _sections.Add(new Section(id, title, []));
        _nextParagraph = 0;
    }

    /// <summary>
    /// Adds a paragraph of the sentences that are not null.
    /// It goes before the exhibits added since the last one, whose numbers it can therefore cite.
    /// </summary>
    public void Say(params string?[] sentences)
    {
        _sections[^1].Blocks.Insert(_nextParagraph, Prose.Paragraph(sentences));
        _nextParagraph = _sections[^1].Blocks.Count;
    }

    public Exhibit Draw(string name, string caption, Func<Chart> chart) => Place(new Figure(name, caption, chart), $"Figure {++_figures}", _sections[^1]);

    public Exhibit Add(Table table) => table.ShownRows.Count > MostRowsInText ? Append(table) : Place(table, $"Table {++_tables}", _sections[^1]);

    /// <summary>For a table that would part the text from its figures.</summary>
    public Exhibit Append(Table table) => Place(table, $"Table A{_appendix.Blocks.Count + 1}", _appendix);

    private static Exhibit Place(Exhibit exhibit, string label, Section section)
    {
        exhibit.Label = label;
        section.Blocks.Add(exhibit);
        return exhibit;
    }
}
