namespace Sunlog.Cli;

internal sealed class CorrectCommand : SunlogCommand
{
    private readonly Option<string> _archive = Needed("--archive", "FILE", "The archive.");
    private readonly Option<string> _station = Valued("--station", "NAME", "The station, where the archive has several.");
    private readonly Option<string> _from = Valued("--from", "DATE", "The first day, as 2024-01-31.");
    private readonly Option<string> _to = Valued("--to", "DATE", "The last day, which counts too.");
    private readonly Option<double?> _scale = new("--radiation-scale") { HelpName = "X", Description = "Multiply these days' radiation by X." };
    private readonly Option<double?> _sensitivity = new("--sensitivity")
    {
        HelpName = "UV",
        Description = "The true µV per W/m² from --revision until the setting was next changed. It needs no dates.",
    };

    private readonly Option<int?> _revision = new("--revision")
    {
        HelpName = "N",
        Description = "With --sensitivity; `sunlog stations --station NAME` lists the revisions.",
    };
    private readonly Option<bool> _exclude = Switch("--exclude", "Leave these days out of exports and analyses.");
    private readonly Option<int?> _shift = new("--shift-days")
    {
        HelpName = "N",
        Description = "Add N days to these dates; 0 says that dates in doubt are right.",
    };
    private readonly Option<string> _note = Valued("--note", "TEXT", "Only note something, such as \"dome cleaned\", on the day --from. Default: today.");
    private readonly Option<string> _board = Valued("--board", "NUMBER", "Only what this board logged; `stations --station` shows the numbers.");
    private readonly Option<string> _why = Valued("--why", "TEXT", "The reason, which is kept and reported.");
    private readonly Option<bool> _list = Switch("--list", "List the corrections and notes that stand.");
    private readonly Option<bool> _all = Switch("--all", "With --list: also those that were undone.");
    private readonly Option<long?> _undo = new("--undo")
    {
        HelpName = "ID",
        Description = "Withdraw a correction or note; with --station, only from that one.",
    };

    public CorrectCommand()
        : base(
            "correct",
            "Record, list or undo a correction or a note. Exports and analyses apply corrections; logged records never change.",
            "sunlog correct --archive stations.db --station Roof --from 2024-05-21 --to 2024-06-09 --radiation-scale 0.8 --why \"sensitivity typed as 8\"",
            "sunlog correct --archive stations.db --station Roof --revision 2 --sensitivity 10 --why \"from the certificate\"",
            "sunlog correct --archive stations.db --station Roof --note \"dome cleaned\"",
            "sunlog correct --archive stations.db --list")
    {
        Add(_archive, _station, _from, _to, _scale, _sensitivity, _revision, _exclude, _shift, _note, _board, _why, _list, _all, _undo, Json);
    }

    protected override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        Option action = ActionOf(parsed);
        using var archive = Archive.Open(parsed.GetRequiredValue(_archive));
        ArchivedStation? named = parsed.GetValue(_station) is { } name ? archive.Stations.One(name) : null;
        List<Correction> listed = named is null ? archive.Corrections.All().FindAll(each => each.IsUsers) : archive.Corrections.At(named.Id);
        List<string> NamesOf(Correction correction) =>
            named is null ? archive.Corrections.StationsOf(correction).ConvertAll(holder => holder.Name) : [named.Name];
        if (action == _list)
        {
            List(listed.FindAll(correction => correction.Stands || parsed.GetValue(_all)), NamesOf, terminal, parsed.GetValue(Json));
            return;
        }

        if (parsed.GetValue(_undo) is { } id)
        {
            Correction undone = named is null || listed.Exists(correction => correction.Id == id)
                ? archive.Corrections.Undo(id, named?.Id)
                : throw new InvalidDataException($"{named.Name} has no correction {id}. `sunlog correct --list` gives their ids.");
            Tell(NamesOf(undone), undone, $"Undone: {undone.InFull}", [], terminal, parsed.GetValue(Json));
            return;
        }

        ArchivedStation station = named ?? archive.Stations.One(null);
        (Correction recorded, int days, IReadOnlyList<string> warnings) = Correcting.Add(archive, station, Parse(parsed, action, station));
        string touched = days == 0 || recorded.Kind == CorrectionKind.Note ? "" : $" It touches {Spelling.Count(days, "day")}.";
        Tell([station.Name], recorded, recorded.InFull + touched, warnings, terminal, parsed.GetValue(Json));
    }

    private static void Tell(
        List<string> stations, Correction correction, string text, IReadOnlyList<string> warnings, Terminal terminal, bool asJson)
    {
        warnings.ToList().ForEach(terminal.Warn);
        if (!asJson)
        {
            terminal.Line($"{string.Join(", ", stations)}: {text}");
            return;
        }

        terminal.JsonObject(json =>
        {
            Write(json, correction, stations);
            json.Texts("warnings", warnings);
        });
    }

    private static void Write(Utf8JsonWriter json, Correction correction, List<string> stations)
    {
        correction.WriteMembers(json);
        json.WriteString("station", stations[0]);
        json.Texts("stations", stations);
    }

    private static void List(List<Correction> corrections, Func<Correction, List<string>> stationsOf, Terminal terminal, bool asJson)
    {
        if (asJson)
        {
            terminal.JsonObject(json => json.Objects("corrections", corrections, each => Write(json, each, stationsOf(each))));
        }
        else if (corrections.Count == 0)
        {
            terminal.Line("There are no corrections or notes.");
        }
        else
        {
            static string Day(DateTimeOffset? time) => $"{time?.UtcDateTime:yyyy-MM-dd}";
            string[] Row(Correction each) =>
                [$"{each.Id}", string.Join(", ", stationsOf(each)), Day(each.RecordedAt), Day(each.UndoneAt), each.InWords, each.Why];
            terminal.Table(["Id", "Station", "Recorded", "Undone", "What", "Why"], corrections.Select(Row), leftColumns: 6);
        }
    }

    /// <summary>The one option that says what to do, once the others are known to go with it.</summary>
    private Option ActionOf(ParseResult parsed)
    {
        bool IsGiven(Option option) => parsed.GetResult(option) is { Implicit: false };
        (Option Action, Option[] Needs, Option[] Allows)[] uses =
        [
            (_scale, [_from, _to, _why], [_board]),
            (_sensitivity, [_revision, _why], [_from, _to, _board]),
            (_exclude, [_from, _to, _why], [_board]),
            (_shift, [_from, _to, _why], [_board]),
            (_note, [], [_from, _to]),
            (_list, [], [_all]),
            (_undo, [], []),
        ];
        if (Array.FindAll(uses, use => IsGiven(use.Action)) is not [var (action, needs, allows)])
        {
            throw new InvalidDataException($"Give exactly one of {string.Join(", ", uses.Select(use => use.Action.Name))}.");
        }

        if (Array.Find(needs, option => !IsGiven(option)) is { } lacking)
        {
            throw new InvalidDataException($"{action.Name} needs {lacking.Name} {lacking.HelpName}.");
        }

        Option? stray = Options.Except([action, _archive, _station, Json, .. needs, .. allows]).FirstOrDefault(IsGiven);
        return stray is null ? action : throw new InvalidDataException($"{stray.Name} does not go with {action.Name}.");
    }

    private Correction Parse(ParseResult parsed, Option action, ArchivedStation station)
    {
        DateSpan dates = DateText.Span(parsed, _from, _to);
        if (parsed.GetValue(_note) is { } note)
        {
            DateOnly LastOrToday() => parsed.GetValue(_to) is not null ? dates.To : station.DateOf(DateTimeOffset.UtcNow);
            DateOnly first = parsed.GetValue(_from) is not null ? dates.From : LastOrToday();
            return new Correction(CorrectionKind.Note, new DateSpan(first, parsed.GetValue(_to) is null ? first : dates.To), 0, note);
        }

        (CorrectionKind kind, double? value) = action switch
        {
            _ when action == _scale => (CorrectionKind.Scale, parsed.GetValue(_scale)),
            _ when action == _sensitivity => (CorrectionKind.Sensitivity, parsed.GetValue(_sensitivity)),
            _ when action == _shift => (CorrectionKind.Shift, parsed.GetValue(_shift)),
            _ => (CorrectionKind.Exclusion, 0),
        };
        return new Correction(kind, dates, value ?? double.NaN, parsed.GetRequiredValue(_why))
        {
            Revision = parsed.GetValue(_revision),
            Board = parsed.GetValue(_board) is { } board ? StationText.Board(board) : null,
        };
    }
}
