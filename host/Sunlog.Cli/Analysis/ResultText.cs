using System.Text.Json;
using Sunlog.Analysis;

namespace Sunlog.Cli;

/// <summary>What the printers of results share.</summary>
internal static class ResultText
{
    public static readonly string[] StatisticsHeaders = ["count", "MBE", "MABE", "RMSE", "MPE %", "MAPE %", "RPE %", "r", "NSE", "d", "t", "t crit", "p"];

    public static string[] Cells(this Statistics statistics, Quantity on)
    {
        int decimals = on == Quantity.Clearness ? 4 : 3;
        return
        [
            $"{statistics.Count}", statistics.Mbe.Fixed(decimals), statistics.Mabe.Fixed(decimals), statistics.Rmse.Fixed(decimals),
            statistics.Mpe.Fixed(1), statistics.Mape.Fixed(1), statistics.Rpe.Fixed(1), statistics.R.Fixed(3), statistics.Nse.Fixed(3), statistics.D.Fixed(3),
            statistics.T.Fixed(2), statistics.CriticalT.Fixed(2), statistics.P.Fixed(3),
        ];
    }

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
