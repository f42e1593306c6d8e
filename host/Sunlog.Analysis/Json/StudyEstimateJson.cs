namespace Sunlog.Analysis;

/// <summary>The JSON form of a study's recommendation.</summary>
internal static class StudyEstimateJson
{
    /// <summary>A lone station's members stand beside the model's; those of several are under <c>stations</c>.</summary>
    public static void Recommendation(this Utf8JsonWriter json, Study study, string command)
    {
        bool estimates = study.Estimates.Any(estimate => estimate.Expected is not null);
        json.WriteString("model", estimates ? Recommender.Best : null);
        json.WriteString("command", estimates ? command : null);
        json.Object("quote", study.Quote, json.Members);
        if (study is { IsNetwork: false, Estimates: [StationEstimate only] })
        {
            json.Members(only);
        }

        json.Objects("stations", study.IsNetwork ? study.Estimates : [], estimate =>
        {
            json.Object("quote", estimate.Quote, json.Members);
            json.Members(estimate);
        });
    }

    private static void Members(this Utf8JsonWriter json, StationEstimate estimate)
    {
        json.WriteString("station", estimate.Name);
        if (estimate.Expected is { } expected)
        {
            json.Members(expected);
        }

        json.Object("rows", () =>
        {
            json.WriteNumber("measured", estimate.Rows.Measured);
            json.WriteNumber("estimated", estimate.Rows.Estimated);
            json.WriteNumber("missing", estimate.Rows.Missing);
        });
        json.Members(estimate.Radiation);
        json.Object("modelled", estimate.Modelled, json.Members);
    }

    private static void Members(this Utf8JsonWriter json, QuotedPair pair)
    {
        json.Number("a", pair.Line.A);
        json.Number("b", pair.Line.B);
        json.Intervals(pair.Line);
        json.WriteString("origin", pair.OriginWord);
        json.WriteString("step", pair.Step.Word());
        json.BasisMembers(pair.Basis);
        json.Number("rmse", pair.HeldOut?.Rmse);
    }

    private static void Members(this Utf8JsonWriter json, RadiationSummary radiation)
    {
        json.Object("meanYear", radiation.MeanYear, json.Members);
        json.Periods("byMonth", "month", radiation.ByMonth);
        json.Periods("byYear", "year", radiation.ByYear);
    }

    private static void Periods(this Utf8JsonWriter json, string name, string unit, IReadOnlyList<PeriodRadiation> periods) =>
        json.Objects(name, periods, period =>
        {
            json.WriteNumber(unit, period.Number);
            json.Members(period);
        });

    private static void Members(this Utf8JsonWriter json, PeriodRadiation period)
    {
        json.WriteNumber("years", period.Years);
        json.Number("dailyRadiation", period.Mean);
        json.Interval("band90", period.Band);
        json.Number("totalRadiation", period.Total);
        json.Number("estimatedShare", period.EstimatedShare);
    }
}
