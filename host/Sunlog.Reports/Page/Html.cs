using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Fluid;
using Values = System.Collections.Generic.Dictionary<string, object?>;

namespace Sunlog.Reports;

/// <summary>Fills the page's template. All text is escaped; only the style sheet and the figures go in as they are.</summary>
internal static partial class Html
{
    private static readonly Lazy<IFluidTemplate> Template = new(() => new FluidParser().Parse(Resource("report.liquid")));

    /// <summary>Parses the template, which takes long enough to be worth doing while a file is read.</summary>
    public static void Prepare() => _ = Template.Value;

    public static string Render(Report report)
    {
        Provenance origin = report.Origin;
        Values page = new()
        {
            ["style"] = Resource("report.css"),
            ["version"] = origin.Version,
            ["synthetic"] = origin.Synthetic,
            ["command"] = Prose.Printable(origin.Commands.Study),
            ["subject"] = Prose.Printable(report.Answer.Subject),
            ["scope"] = Prose.Printable(report.Answer.Scope),
            ["cautions"] = Pieces(report.Answer.Cautions),
            ["parts"] = report.Answer.Parts.Select(part => part.ToValues(Prose.Printable)).ToList(),
            ["warnings"] = Pieces(report.Answer.Warnings),
            ["sections"] = report.Outline.Sections.Select(Describe).ToList(),
        };
        TemplateContext context = TemplateValues.Context(TemplateOptions.Default, page);
        return Template.Value.Render(context, HtmlEncoder.Create(UnicodeRanges.All));
    }

    /// <summary>Dates, options and percentages, which a browser would break at a hyphen or a space. Split by it, they are every second piece.</summary>
    [GeneratedRegex(@"(\d{4}-\d\d-\d\d|--[a-z-]{1,24}|[+-][\d.]{1,8} %)")]
    private static partial Regex Unbreakable();

    private static string[] Texts(IEnumerable<string> texts) => [.. texts.Select(Prose.Printable)];

    private static string[][] Pieces(IEnumerable<string> texts) => Array.ConvertAll(Texts(texts), Unbreakable().Split);

    private static Values Describe(Section section) => new()
    {
        ["id"] = section.Id,
        ["title"] = section.Title,
        ["blocks"] = section.Blocks.ConvertAll(block =>
            block is Exhibit exhibit ? Describe(exhibit) : new Values { ["text"] = Prose.Printable((string)block) }),
    };

    private static Values Describe(ReportColumn column) =>
        new() { ["heading"] = column.Heading, ["unit"] = column.Unit, ["text"] = column.Decimals is null };

    private static Values Describe(Exhibit exhibit)
    {
        Values values = new()
        {
            ["name"] = exhibit.Name,
            ["label"] = exhibit.Label,
            ["caption"] = Prose.Printable(exhibit.Caption),
            ["path"] = exhibit.Path,
            ["svg"] = (exhibit as Figure)?.Svg,
        };
        if (exhibit is Table table)
        {
            List<ReportColumn> columns = table.Columns.FindAll(column => column.Heading is not null);
            values["columns"] = columns.ConvertAll(Describe);
            values["rows"] = table.ShownRows.Select(row => Texts(columns.Select(column => column.Show(row)))).ToList();
        }

        return values;
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
