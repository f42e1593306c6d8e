namespace Sunlog.Web;

/// <summary>How the dropped files are read with the user's choices: what stands in the way, the plots, the first rows, and the form.</summary>
internal sealed class InspectionPage
{
    private const int MostPlottedStations = 3, MostTables = 4, MostAsked = 30, MostWarnings = 6;

    private readonly Workspace _workspace;
    private readonly Choices _choices;
    private readonly Inspection _inspection;

    /// <summary>Why a choice itself cannot be taken, whatever the files hold.</summary>
    private readonly string? _badChoice;

    public InspectionPage(Workspace workspace, Choices choices, CancellationToken cancellation)
    {
        (_workspace, _choices) = (workspace, choices);
        var order = new UploadOrder(workspace, choices);
        ReadOptions options;
        try
        {
            order.RequireSound();
            options = order.Reading(SourceNeeds.AnyPredictor);
        }
        catch (InputException refusal)
        {
            // The files are still looked into, so that the form can list their columns.
            _badChoice = refusal.Message;
            options = new ReadOptions();
        }

        _inspection = Inspection.Of(order.Paths, options with { SiteIsOptional = true }, cancellation);
    }

    private Upload Upload => _workspace.Upload;

    private IReadOnlyList<StationRecord> Stations => _badChoice is null ? _inspection.Stations : [];

    private string? Refusal => _badChoice ?? _inspection.Refusal?.Message;

    public PageReply Reply()
    {
        static string Headings(Recipe table) => string.Join('\n', table.Grid.Columns.Select(column => column.Name));
        List<Recipe> kinds = [.. _inspection.Tables.DistinctBy(Headings)];
        var fields = new OptionFields(_choices)
        {
            Tables = kinds,
            Stations = Stations,
            KnownSite = Stations is [var only] && IsPlaced(only) ? only.Site : null,
            Files = Upload.Names,
            Refusal = _inspection.Advice.Count == 0 ? Refusal ?? "" : "",
        };
        View values = new()
        {
            ["link"] = _workspace.Link,
            ["verdict"] = Verdict(),
            ["stations"] = Stations.Take(MostPlottedStations).Select(Describe).ToList(),
            ["moreStations"] = Stations.Count - MostPlottedStations,
            ["tables"] = kinds.Take(_badChoice is null ? MostTables : 0).Select(table => FirstRows.Of(table, Upload)).ToList(),
            ["account"] = Account(),
            ["form"] = fields.ForFiles(),
        };
        return new PageReply("inspect", Prose.List([.. Upload.Names], most: 3), values);
    }

    private static string Extent(StationRecord station)
    {
        IReadOnlyList<Observation> rows = station.AllDays;
        string count = Prose.Count(rows.Count, station.Resolution == Resolution.Daily ? "days" : "monthly means");
        bool isDated = rows.Count > 0 && station.Resolution != Resolution.Climatology;
        return isDated ? $"{count}, {rows[0].Date.Iso()} to {rows[^1].Date.Iso()}" : count;
    }

    private string Tell(string message) => ControlNames.In(Upload.Retell(message));

    /// <summary>What the study will have to go on, so that a column that was not read is missed before it runs.</summary>
    private string Outlook()
    {
        int measuring = Stations.Count(station => station.HasRadiation);
        if (Stations is not [var only])
        {
            return $"{Stations.Count} stations, of which {(measuring == 0 ? "none" : measuring)} measured radiation.";
        }

        string record = $"{Extent(only)}, at {Prose.Place(only.Site)}.";
        return Prose.Paragraph(
            record,
            Prose.If(measuring == 0, Tell($"It has no radiation, so Sunlog will estimate it.{only.UnreadHint("--radiation-column")}")),
            Prose.If(measuring == 0 && only.Site.AltitudeMetres is null, "The estimate gains from “Altitude”, if you know it."));
    }

    private bool IsPlaced(StationRecord station) => !_inspection.Unplaced.Contains(station.Name);

    private View Verdict()
    {
        if (_badChoice is null && Stations.Any(station => !IsPlaced(station)))
        {
            return AskForSites();
        }

        if (_badChoice is null && _inspection.Advice.Count > 0)
        {
            string problem = Tell(Impasse.Of(_inspection.Refusal!)!.Message);
            return new() { ["kind"] = "question", ["message"] = problem, ["answers"] = _inspection.Advice.Select(Describe).ToList() };
        }

        if (Refusal is not null)
        {
            return new() { ["kind"] = "refused", ["message"] = Tell(Refusal) };
        }

        IReadOnlyList<string> warnings = _inspection.Source!.Warnings;
        return new()
        {
            ["kind"] = "ready",
            ["message"] = Outlook(),
            ["warnings"] = warnings.Take(MostWarnings).Select(Tell).ToList(),
            ["moreWarnings"] = warnings.Count - MostWarnings,
        };
    }

    private View AskForSites() => new()
    {
        ["kind"] = "sites",
        ["kept"] = _choices.Fields.All.Select(field => new View { ["name"] = field.Name, ["text"] = field.Text }).ToList(),
        ["several"] = Stations.Count > 1,
        ["asked"] = Stations.Where(station => !IsPlaced(station)).Take(MostAsked).Select(AskForSite).ToList(),
    };

    private View AskForSite(StationRecord station) =>
        new() { ["station"] = station.Name, ["field"] = Stations.Count > 1 ? Choices.SiteOf + station.Name : "lat" };

    private View Describe(Remedy remedy) => new()
    {
        ["text"] = Prose.Capital(Tell(remedy.Condition)),
        ["options"] = Upload.Retell(string.Join("; ", remedy.Options.Select(ControlNames.Of))),
        ["link"] = _choices.With(remedy.Options.Select(option => option with { Text = Upload.Retell(option.Text) }))
            .Fields.After(_workspace.Link),
    };

    private View Describe(StationRecord station) => new()
    {
        ["name"] = station.Name,
        ["about"] = IsPlaced(station) ? $"{Prose.Place(station.Site)} · {Extent(station)}" : Extent(station),
        ["isSolar"] = station.Observations.Count > 0,
        ["plots"] = SunPlots.Of(station, IsPlaced(station)),
    };

    /// <summary>The reader's own account, of as many files as anyone would read it for.</summary>
    private List<string> Account() => _badChoice is not null || _inspection.Source is null ? []
        : [.. _inspection.Source.Inputs.Take(20).Select(input => Tell($"{input.Path}: {string.Join(' ', input.Account)}"))];
}
