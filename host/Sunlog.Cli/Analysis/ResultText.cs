using System.Text.Json;
using Sunlog.Analysis;

namespace Sunlog.Cli;

/// <summary>What the printers of results share.</summary>
internal static class ResultText
{
    /// <summary>A statistic's short name, for the head of a column.</summary>
    public static string Label(this Statistic statistic) => statistic switch
    {
        Statistic.Mpe or Statistic.Mape or Statistic.Rpe => $"{statistic.Word().ToUpperInvariant()} %",
        Statistic.R or Statistic.D or Statistic.T or Statistic.P => statistic.Word(),
        _ => statistic.Word().ToUpperInvariant(),
    };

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

    public static string Cell(this Statistics? statistics, Statistic statistic, Quantity on) => (statistics?[statistic] ?? double.NaN).Fixed(statistic switch
    {
        Statistic.Mpe or Statistic.Mape or Statistic.Rpe => 1,
        Statistic.T => 2,
        Statistic.Mbe or Statistic.Mabe or Statistic.Rmse when on == Quantity.Clearness => 4,
        _ => 3,
    });

    public static IEnumerable<string> Cells(this Statistics statistics, IEnumerable<Statistic> wanted, Quantity on) => wanted.Select(each => statistics.Cell(each, on));

    public static string Caption(this Quantity on) =>
        on == Quantity.Clearness ? "on K = H/H0, calculated minus measured" : "on H in MJ/m² per day, calculated minus measured";

    public static string Describe(this ValidationMethod method, Plan plan) => method switch
    {
        ValidationMethod.OtherYears => $"{Plan.Years(plan.Validating)}, which took no part in the fit",
        ValidationMethod.HeldOutYears => "held-out years, each predicted from the others",
        ValidationMethod.HeldOutStations => "held-out stations, each predicted from the others",
        _ => "held-out stretches of the record, each predicted from the others",
    };

    public static string Heading(this Plan plan) =>
        $"{(plan.Stations.Count > 1 ? $"{plan.Stations.Count} stations pooled" : plan.Name)}: {plan.DaysUsed} of {plan.DaysRead} "
        + $"{(plan.Stations.All(station => station.Record.Resolution == Resolution.Daily) ? "days" : "rows")} pass the quality rules. "
        + $"Step {plan.Step.Word()}, geometry {plan.Options.Geometry.Word()}{(plan.IsDated ? $", years {Plan.Years(plan.Fitting)}" : "")}.";

    /// <summary>Prints a result's warnings, then each station's under its name.</summary>
    public static void WarnAll(this Terminal terminal, IEnumerable<string> own, IEnumerable<(string Name, IReadOnlyList<string> Warnings)> stations)
    {
        foreach (string warning in own.Concat(stations.SelectMany(station => station.Warnings.Select(text => $"{station.Name}: {text}"))))
        {
            terminal.Warn(warning);
        }
    }

    public static void JsonObject(this Terminal terminal, Action<Utf8JsonWriter> members) => terminal.Json(json =>
    {
        json.WriteStartObject();
        members(json);
        json.WriteEndObject();
    });
}
