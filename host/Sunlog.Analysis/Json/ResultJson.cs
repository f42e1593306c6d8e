using System.Text.Json;

namespace Sunlog.Analysis;

/// <summary>
/// The JSON form of each result. <c>Members</c> writes into an object that the caller has opened, so that one document can hold several.
/// Scripts rely on these names.
/// </summary>
internal static class ResultJson
{
    public static void Members(this Utf8JsonWriter json, Calibration calibration)
    {
        json.PlanMembers(calibration.Plan);
        json.Objects("fits", calibration.Fits, json.Members);
        if (calibration.Plan.Options.Grouping != Grouping.All)
        {
            json.Object("wholePeriod", calibration.Whole, json.Members);
            json.Object("bOnA", calibration.BOnA, line =>
            {
                json.Members(line);
                json.Values("leftOut", CoefficientLine.ShortYears(calibration).Select(fit => fit.Group), json.WriteStringValue);
            });
        }

        json.Values("warnings", calibration.Warnings, json.WriteStringValue);
        json.Objects("stations", calibration.Stations, json.Members);
    }

    public static void Members(this Utf8JsonWriter json, Comparison comparison)
    {
        json.PlanMembers(comparison.Plan);
        json.WriteString("validationMethod", comparison.Method.Word());
        json.WriteString("rankedBy", comparison.Plan.Options.RankBy.Word());
        json.Objects("ranking", comparison.Ranking, model =>
        {
            json.WriteString("model", model.Model);
            json.WriteBoolean("fitted", model.Entry.IsFitted);
            json.Object("heldOut", model.HeldOut, json.Members);
            json.WriteBoolean("rpeAcceptable", model.HeldOut.RpeAcceptable);
            json.WriteBoolean("biasSignificant", model.HeldOut.T > model.HeldOut.CriticalT);
        });
        json.WriteBoolean("winnerBeatsLine", comparison.WinnerBeatsLine);
        json.WriteString("verdict", comparison.Verdict);
        json.Objects("failed", comparison.Failed, failure =>
        {
            json.WriteString("model", failure.Model);
            json.WriteString("reason", failure.Reason);
        });
        json.Values("warnings", comparison.Warnings, json.WriteStringValue);
        json.Objects("stations", comparison.Stations, json.Members);
    }

    public static void Members(this Utf8JsonWriter json, Totals totals)
    {
        json.Objects("seasons", totals.Seasons, json.Members);
        json.Objects("annualCycle", totals.AnnualCycle, json.Members);
    }

    public static void Members(this Utf8JsonWriter json, Statistics statistics)
    {
        json.WriteNumber("count", statistics.Count);
        json.Number("mbe", statistics.Mbe);
        json.Number("mabe", statistics.Mabe);
        json.Number("rmse", statistics.Rmse);
        json.Number("mpe", statistics.Mpe);
        json.Number("mape", statistics.Mape);
        json.Number("rpe", statistics.Rpe);
        json.Number("r", statistics.R);
        json.Number("nse", statistics.Nse);
        json.Number("d", statistics.D);
        json.Number("t", statistics.T);
        json.Number("tCritical", statistics.CriticalT);
        json.Number("p", statistics.P);
    }

    private static void PlanMembers(this Utf8JsonWriter json, Plan plan)
    {
        json.WriteString("station", plan.Name);
        json.Object("days", () =>
        {
            json.WriteNumber("read", plan.DaysRead);
            json.WriteNumber("used", plan.DaysUsed);
        });
        json.WriteString("step", plan.Step.Word());
        json.WriteString("geometry", plan.Options.Geometry.Word());
        json.WriteString("statisticsOn", plan.Options.StatisticsOn.Word());
        json.WriteString("fitYears", plan.IsDated ? Plan.Years(plan.Fitting) : null);
        json.WriteString("validationYears", plan.Validating.Length > 0 ? Plan.Years(plan.Validating) : null);
    }

    private static void Members(this Utf8JsonWriter json, Fit fit)
    {
        json.WriteString("group", fit.Group);
        json.WriteString("model", fit.Model);
        if (fit.Chosen is { } chosen)
        {
            json.WriteString("chosen", chosen);
        }

        json.BasisMembers(fit.Relation.Basis);
        json.Numbers("coefficients", fit.Coefficients);
        json.Object("intervals", () =>
        {
            foreach (string name in fit.Coefficients.Keys)
            {
                json.Interval(name, fit.Intervals[name]);
            }
        });
        json.Object("linear", () =>
        {
            json.Number("a", fit.Line.A);
            json.Number("b", fit.Line.B);
            json.Object("intervals", () =>
            {
                json.Interval("a", fit.Line.AInterval);
                json.Interval("b", fit.Line.BInterval);
            });
        });
        json.Object("calibration", fit.Calibration, json.Members);
        json.Object("validation", fit.Validation, json.Members);
        json.WriteString("validationMethod", fit.ValidationMethod.Word());
        json.Objects("validationByYear", fit.ValidationByYear, year =>
        {
            json.WriteNumber("year", year.Year);
            json.Members(year.Statistics);
        });
        if (fit.WholePeriod is { } whole)
        {
            json.Object("wholePeriodValidation", whole, json.Members);
        }

        if (fit.LeaveOneStationOut is { } pooled)
        {
            json.Object("leaveOneStationOut", pooled, json.Members);
            json.Objects("byStationLeftOut", fit.ByStationLeftOut, station =>
            {
                json.WriteString("station", station.Station);
                json.Members(station.Statistics);
            });
        }
    }

    private static void Members(this Utf8JsonWriter json, CoefficientLine line)
    {
        json.Number("slope", line.Slope);
        json.Number("intercept", line.Intercept);
        json.Number("r", line.R);
        json.Objects("published", line.Published, relation =>
        {
            json.WriteString("name", relation.Name);
            json.WriteString("formula", relation.Formula);
        });
    }

    private static void Members(this Utf8JsonWriter json, PeriodTotals period)
    {
        json.WriteString("name", period.Name);
        json.WriteNumber("days", period.Days);
        json.WriteNumber("years", period.Years);
        json.Spread("dailyRadiation", period.DailyRadiation);
        json.Spread("totalRadiation", period.TotalRadiation);
        json.Spread("dailySunshine", period.DailySunshine);
        json.Spread("totalSunshine", period.TotalSunshine);
    }

    private static void Interval(this Utf8JsonWriter json, string name, Interval interval) => json.Values<double?>(name, [interval.Low, interval.High], json.Value);

    private static void Spread(this Utf8JsonWriter json, string name, Spread spread) => json.Object(name, () =>
    {
        json.Number("mean", spread.Mean);
        json.Number("sd", spread.Deviation);
    });
}
