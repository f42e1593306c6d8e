namespace Sunlog.Web;

/// <summary>Finds the dropped files that say how to read the others. They become choices, which the user can undo.</summary>
internal static class CompanionFiles
{
    private const long LargestTableOfSitesBytes = 256 << 10;

    // A title, the headings and a row of units.
    private const int MostLinesAboveSites = 3;

    public static IEnumerable<GivenOption> Among(Upload upload)
    {
        if (upload.FindRecipe() is { } recipe)
        {
            yield return new GivenOption("--recipe", recipe);
        }

        if (upload.Names.Count > 1 && upload.Names.Where(name => IsTableOfSites(upload.PathOf(name))).Take(2).ToList() is [var sites])
        {
            yield return new GivenOption("--sites", sites);
        }
    }

    /// <summary>A station's data may give its site too, but in many rows.</summary>
    private static bool IsTableOfSites(string path)
    {
        if (new FileInfo(path).Length > LargestTableOfSitesBytes || Path.GetExtension(path).ToUpperInvariant() is not (".CSV" or ".TXT"))
        {
            return false;
        }

        int sites = Jobs.Try(() => SiteList.AddTable(new ReadOptions(), path)).Result?.Sites.Count ?? 0;
        return sites > 1 && File.ReadLines(path).Count(line => line.Trim() != "") <= sites + MostLinesAboveSites;
    }
}
