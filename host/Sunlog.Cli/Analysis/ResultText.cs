namespace Sunlog.Cli;

/// <summary>What the printers of results share.</summary>
internal static class ResultText
{
    /// <summary>A statistic's short name, for the head of a column.</summary>
    public static string Label(this Statistic statistic) => statistic.Symbol() + (statistic.IsPercent() ? " %" : "");

    public static string Meaning(this Statistic statistic) => statistic switch
    {
        Statistic.Mbe => "mean bias",
        Statistic.Mabe => "mean absolute error",
        Statistic.Rmse => "root mean square error",
        Statistic.Mpe => "mean relative error",
        Statistic.Mape => "mean absolute relative error",
        Statistic.Rpe => "shortfall of the total",
        Statistic.R => "correlation",
        Statistic.Nse => "Nash-Sutcliffe efficiency",
        Statistic.D => "Willmott's agreement",
        Statistic.T => "Stone's test of the bias",
        _ => "Welch's test of the means",
    };

    public static string Cell(this Statistics? statistics, Statistic statistic, Response on) =>
        (statistics?[statistic] ?? double.NaN).Fixed(statistic.Decimals(on, 3));

    public static IEnumerable<string> Cells(this Statistics statistics, IEnumerable<Statistic> wanted, Response on) =>
        wanted.Select(each => statistics.Cell(each, on));

    public static string Caption(this Response on) =>
        on == Response.Clearness ? "on K = H/H0, calculated minus measured" : "on H in MJ/m² per day, calculated minus measured";

    public static string Describe(this ValidationMethod method, Design design) => method switch
    {
        ValidationMethod.OtherYears => $"{Design.Years(design.Validating)}, which took no part in the fit",
        ValidationMethod.HeldOutYears => "held-out years, each predicted from the others",
        ValidationMethod.HeldOutStations => "held-out stations, each predicted from the others",
        _ => "held-out stretches of the record, each predicted from the others",
    };

    public static string Heading(this Design design) =>
        $"{(design.Stations.Count > 1 ? $"{design.Stations.Count} stations pooled" : design.Name)}: {design.DaysUsed} of {design.DaysRead} "
        + $"{design.Rows} pass the quality rules. "
        + $"Step {design.Step.Word()}, geometry {design.Options.Geometry.Word()}"
        + (design.Options.FitOn == Response.Radiation ? ", fitted on radiation" : "")
        + $"{(design.IsDated ? $", years {Design.Years(design.Fitting)}" : "")}.";

    /// <summary>Prints a result's own findings, then those of its stations under their names.</summary>
    public static void Warn(this Terminal terminal, IEnumerable<Finding> own, IEnumerable<Finding> ofStations)
    {
        foreach (string warning in own.Messages().Concat(ofStations.Select(finding => $"{finding.Station}: {finding.Message}")))
        {
            terminal.Warn(warning);
        }
    }
}
