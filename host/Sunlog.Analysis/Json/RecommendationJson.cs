namespace Sunlog.Analysis;

/// <summary>The JSON form of a recommendation.</summary>
internal static class RecommendationJson
{
    public static void Members(this Utf8JsonWriter json, Expectation expected)
    {
        json.WriteString("restsOn", expected.RestsOn.Words());
        json.WriteString("evidence", expected.Evidence.Words());
        json.WriteString("reason", expected.Reason);
        json.Number("meanRadiation", expected.MeanRadiation);
        json.Number("dailyRmse", expected.DailyRmse);
        json.Number("monthlyRmse", expected.MonthlyRmse);
        json.Number("longTermPercent90", 100 * expected.LongTermReach);
    }
}
