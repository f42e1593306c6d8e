namespace Sunlog.Web;

/// <summary>The filled record in a format that was asked for: what a user should know about it, and then its link.</summary>
internal static class FilledPage
{
    public static PageReply Of(StudyRun run, FilledDownloads downloads, FormFields query, CancellationToken cancellation)
    {
        FilledFormat format = Spelling.Parse<FilledFormat>(query["format"] ?? "") ?? throw WebRefusal.NoSuchPage();
        var kind = new FilledKind(format, Et0: query["et0"] is not (null or ""));
        View values = new() { ["link"] = run.Link, ["origin"] = run.Order.Origin, ["formats"] = Formats(format), ["et0"] = kind.Et0 };
        (FilledDownload? made, string? problem) = Jobs.Try(() => downloads.Make(kind, cancellation));
        if (made is null)
        {
            return new PageReply("filled", "This file cannot be made", new(values) { ["failure"] = problem });
        }

        return new PageReply("filled", $"The filled record: {TitleOf(format)}", new(values)
        {
            ["name"] = made.File.Name,
            ["notes"] = made.Notes,
            ["warnings"] = made.Warnings,
            ["command"] = downloads.Command(kind),
        });
    }

    /// <summary>Every format that <c>estimate</c> writes.</summary>
    public static List<View> Formats(FilledFormat chosen) =>
    [
        .. Enum.GetValues<FilledFormat>()
            .Select(format => new View { ["word"] = format.Word(), ["title"] = TitleOf(format), ["chosen"] = format == chosen }),
    ];

    private static string TitleOf(FilledFormat format) => format switch
    {
        FilledFormat.Xlsx => "Excel workbook",
        FilledFormat.Epw => "EPW, a year of hours",
        FilledFormat.Csv or FilledFormat.Dssat or FilledFormat.Apsim => format.Word().ToUpperInvariant(),
        _ => format.ToString(),
    };
}
