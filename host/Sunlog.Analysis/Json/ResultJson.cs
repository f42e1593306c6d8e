namespace Sunlog.Analysis;

/// <summary>
/// The JSON form of each result. <c>Members</c> writes into an object that the caller has opened, so that one document can hold several.
/// Scripts rely on these names.
/// </summary>
internal static class ResultJson
{
    public static void Members(this Utf8JsonWriter json, Calibration calibration) => json.Members(calibration, []);

    /// <summary>The same, with the findings of reading the source.</summary>
    public static void Members(this Utf8JsonWriter json, Calibration calibration, IEnumerable<Finding> ofReading)
    {
        json.DesignMembers(calibration.Design);
        json.Objects("fits", calibration.Fits, json.Members);
        if (calibration.Design.Options.Grouping != Grouping.All)
        {
            json.Object("wholePeriod", calibration.Whole, json.Members);
            json.Object("bOnA", calibration.BOnA, line =>
            {
                json.Members(line);
                json.Texts("leftOut", CoefficientLine.ShortYears(calibration).Select(fit => fit.Group));
            });
        }

        json.Object("pairs", calibration.Pairs, json.Members);
        json.Warnings(calibration.Findings);
        json.Findings([.. ofReading, .. calibration.Findings, .. calibration.Stations.SelectMany(station => station.Findings)]);
        json.Objects("stations", calibration.Stations, json.Members);
    }

    public static void Members(this Utf8JsonWriter json, Comparison comparison) => json.Members(comparison, []);

    /// <summary>The same, with the findings of reading the source.</summary>
    public static void Members(this Utf8JsonWriter json, Comparison comparison, IEnumerable<Finding> ofReading)
    {
        json.DesignMembers(comparison.Design);
        json.WriteString("validationMethod", comparison.Method.Word());
        json.WriteString("rankedBy", comparison.Design.Options.RankBy.Word());
        json.Objects("ranking", comparison.Ranking, model =>
        {
            json.WriteString("model", model.Model);
            json.WriteBoolean("fitted", model.Entry.IsFitted);
            json.Object("heldOut", model.HeldOut, json.Members);
            json.WriteBoolean("rpeAcceptable", model.HeldOut.RpeAcceptable);
            json.WriteBoolean("biasSignificant", model.HeldOut.T > model.HeldOut.CriticalT);
        });
        json.WriteString("yardstick", comparison.Linear.Model);
        json.WriteBoolean("winnerBeatsLine", comparison.WinnerBeatsLine);
        json.WriteString("verdict", comparison.Verdict);
        json.Objects("failed", comparison.Failed, failure =>
        {
            json.WriteString("model", failure.Model);
            json.WriteString("reason", failure.Reason);
        });
        json.Warnings(comparison.Findings);
        json.Findings([.. ofReading, .. comparison.Findings, .. comparison.Stations.SelectMany(station => station.Findings)]);
        json.Objects("stations", comparison.Stations, json.Members);
    }

    public static void Members(this Utf8JsonWriter json, PairChoice choice)
    {
        json.WriteString("best", choice.Best.Origin.Word());
        json.WriteString("recommended", choice.Recommended.Origin.Word());
        foreach (ScoredPair pair in choice.Pairs)
        {
            json.Object(pair.Origin.Word(), () =>
            {
                json.Number("a", pair.Line.A);
                json.Number("b", pair.Line.B);
                json.Intervals(pair.Line);
                json.Number("rmse", pair.Rmse);
                json.Number("biasPercent", pair.BiasPercent);
            });
        }
    }

    public static void Members(this Utf8JsonWriter json, Totals totals)
    {
        json.WriteString("station", totals.Station);
        json.Objects("seasons", totals.Seasons, json.Members);
        json.Objects("annualCycle", totals.AnnualCycle, json.Members);
    }

    public static void Members(this Utf8JsonWriter json, Statistics statistics)
    {
        json.WriteNumber("count", statistics.Count);
        foreach (Statistic each in Enum.GetValues<Statistic>())
        {
            json.Number(each.Word(), statistics[each]);
            if (each == Statistic.T)
            {
                json.Number("tCritical", statistics.CriticalT);
            }
        }
    }

    private static void DesignMembers(this Utf8JsonWriter json, Design design)
    {
        json.WriteString("station", design.Name);
        json.Days(design.Stations);
        json.WriteString("step", design.Step.Word());
        json.WriteString("geometry", design.Options.Geometry.Word());
        json.WriteString("fitOn", design.Options.FitOn.Word());
        json.WriteString("statisticsOn", design.Options.StatisticsOn.Word());
        json.WriteString("fitYears", design.IsDated ? Design.Years(design.Fitting) : null);
        json.WriteString("validationYears", design.Validating.Length > 0 ? Design.Years(design.Validating) : null);
    }

    private static void Members(this Utf8JsonWriter json, Fit fit)
    {
        json.WriteString("group", fit.Group);
        json.WriteString("model", fit.Model);
        if (fit.Chosen is { } chosen)
        {
            json.WriteString("chosen", chosen);
        }

        if (fit.Relation is WeatherRelation weather)
        {
            json.WriteString("restsOn", weather.Main.Inputs.Words());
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
            json.Intervals(fit.Line);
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

    public static void Intervals(this Utf8JsonWriter json, StraightLine line) => json.Object("intervals", () =>
    {
        json.Interval("a", line.AInterval);
        json.Interval("b", line.BInterval);
    });

    public static void Interval(this Utf8JsonWriter json, string name, Interval interval) =>
        json.Values<double?>(name, [interval.Low, interval.High], json.Value);

    private static void Spread(this Utf8JsonWriter json, string name, Spread spread) => json.Object(name, () =>
    {
        json.Number("mean", spread.Mean);
        json.Number("sd", spread.Deviation);
    });
}
