namespace Sunlog.Web;

/// <summary>The filled record in a format that was asked for: what a user should know about it, and then its link.</summary>
internal static class FilledPage
{
    public static PageReply Of(StudyRun run, FilledDownloads downloads, FormFields query, CancellationToken cancellation)
    {
        FilledFormat format = Spelling.Parse<FilledFormat>(query["format"] ?? "") ?? throw WebRefusal.NoSuchPage();
        var kind = new FilledKind(format, Et0: query["et0"] is not (null or ""), GapDays(query["gaps"]));
        View values = new() { ["link"] = run.Link, ["origin"] = run.Order.Origin, ["form"] = Form(kind) };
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

    /// <summary>The form that asks for a file, with every format that <c>estimate</c> writes.</summary>
    public static View Form(FilledKind chosen)
    {
        View Describe(FilledFormat format) => new() { ["word"] = format.Word(), ["title"] = TitleOf(format), ["chosen"] = format == chosen.Format };
        return new()
        {
            ["formats"] = Enum.GetValues<FilledFormat>().Select(Describe).ToList(),
            ["et0"] = chosen.Et0,
            ["gaps"] = chosen.GapDays > 0 ? chosen.GapDays : null,
            ["mostGaps"] = GapFiller.MostDays,
        };
    }

    private static int GapDays(string? text) => text switch
    {
        null or "" => 0,
        _ when int.TryParse(text, CultureInfo.InvariantCulture, out int days) && days is >= 0 and <= GapFiller.MostDays => days,
        _ => throw new InputException($"“Fill gaps” takes a whole number of days up to {GapFiller.MostDays}."),
    };

    private static string TitleOf(FilledFormat format) => format switch
    {
        FilledFormat.Xlsx => "Excel",
        FilledFormat.Aquacrop => "AquaCrop",
        _ => format.Word().ToUpperInvariant(),
    };
}
