using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>What ECA&amp;D's title and its list of sources say of a series.</summary>
internal static partial class Ecad
{
    // What ECA&D's list of elements calls "global radiation amount 0 - 0 UTC derived from sunshine duration".
    private const string DerivedRadiation = "QQ6";

    public static Recipe WithSources(Recipe recipe)
    {
        Grid grid = recipe.Grid;
        string preamble = grid.HeadText.Replace("\t", ", ");
        IEnumerable<string> blended = Blend().Match(preamble).Groups[1].Captures.Select(id => id.Value);
        string[] sourceIds = [.. grid.Sample.Take(1).Select(row => row[grid.Named("SOUID")]), .. blended];
        Lazy<List<SideRow>> sources = new(() => SideRow.Find(grid.Table.Input, "sources.txt".Equals, "SOUID", sourceIds));
        Match title = Title().Match(preamble);
        string? Titled(string group) => title.Groups[group].Success ? title.Groups[group].Value : null;

        // A series that is not blended names only its source, and each element of a station has a source of its own.
        string? Station() => Titled("station") ?? sources.Value.Select(source => source["STAID"]).FirstOrDefault(id => id.Length > 0) ?? Titled("name");
        ListedStation? OfSource(string id) => sources.Value.Find(source => source["STAID"] is "" || source["STAID"] == id)
            ?.Station(id, [["SOUNAME"], ["LAT"], ["LON"], ["HGHT", "HGTH"]]);
        ListedStation? OfTitle(string id) =>
            Titled("name") is { } name && (recipe.StationId is null || Titled("station") == id) ? new(name, Place.Unknown) : null;

        return recipe with
        {
            Station = recipe.StationId is null ? Station() : null,
            Directory = id => recipe.Directory!(id) ?? OfSource(id) ?? OfTitle(id),
            RadiationComputed = grid.Named("QQ") is null ? null : Derived(sources.Value),
        };
    }

    private static string? Derived(List<SideRow> sources) => sources.Find(source => source["ELEI", "ELEID"] == DerivedRadiation) is { } derived
        ? $"was derived from sunshine duration: sources.txt lists source {derived["SOUID"]}, "
            + $"{derived["BEGIN", "START"]} to {derived["END", "STOP"]}, as {DerivedRadiation}"
        : null;

    [GeneratedRegex(@"series (\(SOUID: *\d+\) )?of (station )?(?<name>[^\n]{1,100}?) *\((STAID: *(?<station>\d+)|SOUID: *\d+)\)")]
    private static partial Regex Title();

    [GeneratedRegex(@"with sources:(?: *(\d+))+")]
    private static partial Regex Blend();
}
