namespace Sunlog.Web;

/// <summary>The report's section for the engineer, in short: a lone station's months, or a network's stations.</summary>
internal sealed record SolarCard(IReadOnlyList<string> Paragraphs, Table Table, Figure Figure)
{
    public const string FigureName = "tilts.svg";

    /// <summary>Null where no record covers the year.</summary>
    public static SolarCard? Of(Study study, Report report)
    {
        if (report.Exhibits.OfType<Figure>().FirstOrDefault(figure => figure.Name == SolarSection.FigureName) is not { } tilts)
        {
            return null;
        }

        Resource first = study.Resources[0];
        return study.IsNetwork
            ? new([SolarSection.Meaning], SolarSection.Stations(study.Resources), tilts)
            : new([SolarSection.Headline(first), SolarSection.Margin(first)], SolarSection.Months(study.Resources, isNetwork: false), tilts);
    }

    public View ToValues()
    {
        ReportColumn[] columns = [.. Table.Columns.Where(column => column.Heading is not null)];
        return new View
        {
            ["title"] = SolarSection.Title,
            ["paragraphs"] = Paragraphs.ToList(),
            ["columns"] = columns.Skip(1).Select(column => new View { ["heading"] = column.Heading, ["unit"] = column.Unit }).ToList(),
            ["corner"] = columns[0].Heading,
            ["rows"] = Table.ShownRows.Select(row => columns.Select(column => column.Show(row)).ToList()).ToList(),
            ["caption"] = Table.Caption,
            ["figure"] = FigureName,
            ["figureCaption"] = Figure.Caption,
        };
    }
}
