namespace Sunlog.Cli;

/// <summary>A subcommand of <c>stations</c> that changes one of them.</summary>
internal abstract class StationEditCommand : SunlogCommand
{
    private readonly Argument<string> _station = new("STATION") { Description = "The station's name in the archive." };
    private readonly Option<string> _archive = Needed("--archive", "FILE", "The archive.");

    protected StationEditCommand(string name, string summary, params string[] examples)
        : base(name, summary, examples)
    {
        Add(_station);
        Add(_archive, Json);
    }

    protected sealed override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        using var archive = Archive.Open(parsed.GetRequiredValue(_archive));
        ArchivedStation before = archive.Stations.One(parsed.GetRequiredValue(_station));
        (IReadOnlyList<ArchivedStation> changed, string outcome) = Edit(archive, before, parsed, terminal);
        Listing listing = StationsCommand.Stations(archive, changed.Select(station => archive.Stations.One(station.Id)));
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(listing.Write);
            return;
        }

        terminal.Line(outcome);
        if (changed.Count > 0)
        {
            listing.Print(terminal, int.MaxValue);
        }
    }

    /// <summary>Returns the stations that have changed, and a sentence.</summary>
    protected abstract (IReadOnlyList<ArchivedStation> Changed, string Outcome) Edit(
        Archive archive, ArchivedStation station, ParseResult parsed, Terminal terminal);
}

internal sealed class RenameCommand : StationEditCommand
{
    private readonly Argument<string> _name = new("NAME") { Description = "Its new name." };

    public RenameCommand()
        : base(
            "rename", "Give a station another name, which it keeps whatever its logger is called.",
            "sunlog stations rename \"Farm (2)\" Farm-North --archive stations.db")
    {
        Add(_name);
    }

    protected override (IReadOnlyList<ArchivedStation>, string) Edit(
        Archive archive, ArchivedStation station, ParseResult parsed, Terminal terminal)
    {
        ArchivedStation renamed = new StationEdits(archive).Rename(station.Name, parsed.GetRequiredValue(_name));
        return ([renamed], $"{station.Name} is now called {renamed.Name}.");
    }
}

internal sealed class RetireCommand : StationEditCommand
{
    private readonly Option<bool> _undo = Switch("--undo", "Take a retired station up again.");

    public RetireCommand()
        : base("retire", "Leave a station out of `pull --all` and `alerts`. Its records stay.", "sunlog stations retire Hilltop --archive stations.db")
    {
        Add(_undo);
    }

    protected override (IReadOnlyList<ArchivedStation>, string) Edit(
        Archive archive, ArchivedStation station, ParseResult parsed, Terminal terminal)
    {
        ArchivedStation changed = new StationEdits(archive).Retire(station.Name, !parsed.GetValue(_undo));
        return ([changed], changed.IsRetired ? $"{station.Name} is retired. Its records stay." : $"{station.Name} is pulled and judged again.");
    }
}

internal sealed class SiteCommand : StationEditCommand
{
    private readonly SiteOptions _site;

    public SiteCommand()
        : base("site", "Correct a site that was mistyped. The logger is not changed.", "sunlog stations site Madrid --lon -3.7 --archive stations.db")
    {
        _site = new SiteOptions(this);
    }

    protected override (IReadOnlyList<ArchivedStation>, string) Edit(
        Archive archive, ArchivedStation station, ParseResult parsed, Terminal terminal)
    {
        SiteChange change = _site.Parse(parsed);
        if (change == new SiteChange())
        {
            throw new InvalidDataException("Say what is to be corrected: --lat, --lon, --alt or --utc-offset.");
        }

        ((ArchivedStation corrected, List<string> warnings), List<ArchivedStation> joined) =
            new StationEdits(archive).CorrectSite(station.Name, change);
        warnings.ForEach(terminal.Warn);
        SiteOptions.WarnOfMissedDaylight(archive, corrected, terminal);
        string also = string.Concat(joined.Select(other => $" {other.Name}, which its logger began there, is now a part of it."));
        return ([corrected], $"{corrected.Name} stands at {corrected.SiteInWords}.{also}");
    }
}

internal sealed class MergeCommand : StationEditCommand
{
    private readonly Option<string> _into = Needed("--into", "NAME", "The station whose name and site the two are to have.");

    public MergeCommand()
        : base(
            "merge",
            "Make one station of two. On a date that both have, the values of --into stay.",
            "sunlog stations merge \"Roof (2)\" --into Roof --archive stations.db")
    {
        Add(_into);
    }

    protected override (IReadOnlyList<ArchivedStation>, string) Edit(
        Archive archive, ArchivedStation station, ParseResult parsed, Terminal terminal)
    {
        (ArchivedStation merged, List<string> warnings) = new StationEdits(archive).Merge(station.Name, parsed.GetRequiredValue(_into));
        warnings.ForEach(terminal.Warn);
        if (!merged.IsNear(station))
        {
            terminal.Warn($"The days that were logged at {station.SiteInWords} now count as measured at {merged.SiteInWords}. "
                + "If the other site is the true one, say so with `sunlog stations site`.");
            SiteOptions.WarnOfMissedDaylight(archive, merged, terminal);
        }

        return ([merged], $"The two are one station, {merged.Name}.");
    }
}

internal sealed class SplitCommand : StationEditCommand
{
    private readonly Option<string> _from = Valued("--from", "DATE", "Split off this day and all later ones.");
    private readonly Option<string> _board = Valued("--board", "NUMBER", "Split off all that this board logged; `stations --station` shows the numbers.");
    private readonly Option<string> _name = Valued("--name", "NAME", "The new station's name.");
    private readonly SiteOptions _site;

    public SplitCommand()
        : base(
            "split",
            "Make two stations of one. Without --from or --board, loggers that logged the same hours are taken apart.",
            "sunlog stations split Farm --archive stations.db",
            "sunlog stations split Roof --from 2024-06-01 --name Field --lat 52.11 --archive stations.db")
    {
        Add(_from, _board, _name);
        _site = new SiteOptions(this);
    }

    protected override (IReadOnlyList<ArchivedStation>, string) Edit(
        Archive archive, ArchivedStation station, ParseResult parsed, Terminal terminal)
    {
        var edits = new StationEdits(archive);
        string? name = parsed.GetValue(_name);
        SiteChange site = _site.Parse(parsed);
        List<ArchivedStation> added = (parsed.GetValue(_from), parsed.GetValue(_board)) switch
        {
            ({ } from, null) => [edits.SplitAt(station.Name, DateText.Parse(_from.Name, from), name, site)],
            (null, { } board) => [edits.SplitBoard(station.Name, StationText.Board(board), name, site)],
            (null, null) when name is null && site == new SiteChange() => edits.SplitOverlapping(station.Name),
            _ => throw new InvalidDataException("Give one of --from and --board. With neither, the parts take their loggers' names and sites."),
        };
        return ([station, .. added], $"Split off: {string.Join(", ", added.Select(each => each.Name))}.");
    }
}

internal sealed class RemoveCommand : StationEditCommand
{
    public RemoveCommand()
        : base(
            "remove",
            "Remove a station that was made by mistake, with its imported days. One that has logged records is refused.",
            "sunlog stations remove Typo --archive stations.db")
    {
    }

    protected override (IReadOnlyList<ArchivedStation>, string) Edit(
        Archive archive, ArchivedStation station, ParseResult parsed, Terminal terminal)
    {
        IReadOnlyList<string> files = new StationEdits(archive).Remove(station.Name);
        return ([], $"{station.Name} is removed{(files.Count == 0 ? "" : $", with the days that it had from {Wording.List(files)}")}.");
    }
}
