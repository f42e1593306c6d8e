namespace Sunlog.Analysis;

/// <summary>A model fitted to a station's record, or to several pooled, and validated on data that it has not seen.</summary>
public sealed class Calibration
{
    private Calibration(IReadOnlyList<Screening> stations, AnalysisOptions options, CancellationToken cancellation)
    {
        Model model = Catalogue.Find(options);
        Plan = new Plan(stations, options);
        List<string> warnings = [];
        Whole = new Fit(Plan, model, Group.All, null, cancellation);
        Fits = options.Grouping == Grouping.All ? [Whole] : FitGroups(model, warnings, cancellation);
        Stations = options.PooledOnly ? [] : Work.EachAlone(stations, station => new Calibration([station], options, cancellation), warnings, cancellation);
        Warnings = [.. Cautions.OnData(Plan), .. Cautions.OnFit(Plan, Whole), .. Cautions.OnScoring(Plan, Whole.Validated.Step), .. warnings];
    }

    /// <summary>The station's name, or <c>pooled</c>.</summary>
    public string Name => Plan.Name;

    /// <summary>The rows of the record, in all its years.</summary>
    public int DaysRead => Plan.DaysRead;

    /// <summary>Those of them that passed the quality rules.</summary>
    public int DaysUsed => Plan.DaysUsed;

    /// <summary>One for each group.</summary>
    public IReadOnlyList<Fit> Fits { get; }

    /// <summary>For a pooled calibration, each station fitted alone; otherwise empty.</summary>
    public IReadOnlyList<Calibration> Stations { get; }

    /// <summary>What a user should know before publishing the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal Plan Plan { get; }

    /// <summary>The fit to the whole period, whatever the grouping.</summary>
    internal Fit Whole { get; }

    /// <summary>The line of b on a, for yearly and monthly models.</summary>
    internal CoefficientLine? BOnA => Plan.Options.Grouping is Grouping.Year or Grouping.Month ? CoefficientLine.Of(this) : null;

    /// <summary>Calibrates one station.</summary>
    /// <exception cref="InputException">The record or the options cannot give a fit; the message says why.</exception>
    public static Calibration Run(StationRecord record, AnalysisOptions? options = null, CancellationToken cancellation = default) =>
        Run([record], options, cancellation);

    /// <summary>Calibrates several stations pooled, and each alone.</summary>
    /// <exception cref="InputException">The records or the options cannot give a fit; the message says why.</exception>
    public static Calibration Run(IReadOnlyList<StationRecord> records, AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new AnalysisOptions();
        return Run(Work.Screen(records, options, cancellation), options, cancellation);
    }

    /// <summary>The calibrated model, for estimating and for saving.</summary>
    public SunshineModel ToModel() => SunshineModel.Of(this, []);

    /// <summary>Calibrates stations that were screened once for several analyses.</summary>
    internal static Calibration Run(IReadOnlyList<Screening> stations, AnalysisOptions options, CancellationToken cancellation) =>
        new(stations, options, cancellation);

    private List<Fit> FitGroups(Model model, List<string> warnings, CancellationToken cancellation)
    {
        IReadOnlyList<Group> groups = Plan.Groups();
        Attempt<Fit>[] attempts = Work.Each(groups, group => new Fit(Plan, model, group, Whole, cancellation), cancellation);
        List<Fit> fits = [.. attempts.Select(attempt => attempt.Result).OfType<Fit>()];
        warnings.AddRange(attempts.Zip(groups).Where(pair => pair.First.Result is null).GroupBy(pair => pair.First.Problem, pair => pair.Second.Name)
            .Select(failed => $"No fit for {string.Join(", ", failed)}. {failed.Key}"));
        return fits.Count > 0 ? fits : throw new InputException(string.Join(" ", warnings));
    }
}
