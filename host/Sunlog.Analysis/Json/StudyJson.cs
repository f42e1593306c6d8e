namespace Sunlog.Analysis;

/// <summary>The JSON form of a study. A part has the fields that its own command prints, or is null or empty where the record cannot support it.</summary>
internal static class StudyJson
{
    /// <param name="json">With an object open.</param>
    /// <param name="study">The study.</param>
    /// <param name="estimateCommand">The command line that writes the recommended estimate.</param>
    public static void Members(this Utf8JsonWriter json, Study study, string estimateCommand)
    {
        LineStudy? line = study.Line;

        // The stations of the line come first, in the order of every other list of stations.
        StationRecord[] ofLine = [.. line?.Stations.Select(station => station.Record) ?? []];
        json.Objects("sites", ofLine.UnionBy(study.Records, station => station.Name), station => json.SiteMembers(station.Name, station.Site));
        json.Object("recommendation", () => json.Recommendation(study, estimateCommand));
        json.Resources(study.Resources, study.IsNetwork);
        json.Object("pairs", line?.Pairs, json.Members);
        json.Object("calibration", line?.Line, json.Members);
        json.Object("check", line?.Checks, json.Members);
        json.Objects("otherSteps", line?.Steps.Where(step => step != line.Line) ?? [], json.Members);
        json.Objects("steadyPeriods", line?.SteadyPeriods ?? [], json.Members);
        json.Object("seasonal", line?.Seasonal.Result, json.Members);
        json.Object("monthly", line?.Monthly.Result, json.Members);
        json.Object("yearly", line?.Yearly.Result, json.Members);
        json.Ranking(study.Ranking.Result);
        json.Objects("stationComparisons", line?.StationRankings.OfType<Comparison>() ?? [], json.Members);
        json.Objects("overStations", line?.OverStations ?? [], json.Members);
        json.Objects("totals", line?.Climates ?? [], json.Members);
        json.Objects("clearSky", line?.ClearSkies ?? [], json.Members);
        json.Objects("residuals", new[] { line?.Errors, line?.BetterErrors }.OfType<ErrorProfile>(), json.Members);
        json.Omitted(study);
    }

    private static void Ranking(this Utf8JsonWriter json, RankingStudy? ranking)
    {
        json.Object("comparison", ranking?.Comparison, json.Members);
        json.Objects("fittedModels", ranking?.Comparison.Ranking.Where(model => model.Entry.IsFitted) ?? [], model =>
        {
            json.WriteString("model", model.Model);
            json.Numbers("coefficients", model.Relation.Coefficients);
        });
        json.Objects("inSample", ranking?.InSample ?? [], score =>
        {
            json.WriteString("model", score.Model.Model);
            json.Members(score.Statistics);
        });
        json.Gains(ranking?.Gains ?? []);
    }

    private static void Omitted(this Utf8JsonWriter json, Study study)
    {
        (string Part, string? Reason)[] parts =
        [
            ("calibration", study.LineProblem),
            ("check", study.LineProblem),
            ("seasonal", study.LineProblem ?? study.Line!.Seasonal.Problem),
            ("monthly", study.LineProblem ?? study.Line!.Monthly.Problem),
            ("yearly", study.LineProblem ?? study.Line!.Yearly.Problem),
            ("comparison", study.Ranking.Problem),
        ];
        json.Objects("omitted", parts.Where(part => part.Reason is not null), part =>
        {
            json.WriteString("part", part.Part);
            json.WriteString("reason", part.Reason);
        });
    }

    private static void Members(this Utf8JsonWriter json, SteadyPeriod period)
    {
        json.WriteString("from", period.From.Iso());
        json.WriteString("to", period.To.Iso());
        json.WriteNumber("count", period.Count);
        json.Numbers("coefficients", [new("a", period.Line.A), new("b", period.Line.B)]);
        json.Intervals(period.Line);
        json.Object("heldOut", period.HeldOut, json.Members);
    }

    private static void Members(this Utf8JsonWriter json, CoefficientSpread coefficient)
    {
        json.WriteString("coefficient", coefficient.Name);
        json.WriteNumber("stations", coefficient.Stations);
        json.Number("mean", coefficient.Spread.Mean);
        json.Number("sd", coefficient.Spread.Deviation);
        json.Number("least", coefficient.Least);
        json.Number("most", coefficient.Most);
    }

    private static void Members(this Utf8JsonWriter json, ClearSkyYear year)
    {
        json.WriteString("station", year.Station);
        json.WriteString("climate", year.Climate?.Word());
        json.Values("byMonth", year.Months, radiation => json.Value(radiation));
    }

    private static void Members(this Utf8JsonWriter json, ErrorProfile profile)
    {
        json.WriteString("model", profile.Model);
        json.Objects("byMonth", profile.ByMonth, json.Members);
        json.Objects("bySeason", profile.BySeason, json.Members);
        json.Objects("bySunshine", profile.BySunshine, json.Members);
    }

    private static void Members(this Utf8JsonWriter json, ErrorClass errors)
    {
        json.WriteString("name", errors.Name);
        json.Members(errors.Statistics);
        json.Interval("middle90", errors.Middle90);
    }
}
