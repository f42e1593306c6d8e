namespace Sunlog.Analysis;

/// <summary>The JSON form of a study's solar resource.</summary>
internal static class ResourceJson
{
    /// <summary>A lone station's members stand at the top, those of several under <c>stations</c>. Null without a whole year.</summary>
    public static void Resources(this Utf8JsonWriter json, IReadOnlyList<Resource> resources, bool isNetwork) =>
        json.Object("resource", resources.Count > 0 ? resources : null, _ =>
        {
            if (!isNetwork)
            {
                json.Members(resources[0]);
            }

            json.Objects("stations", isNetwork ? resources : [], json.Members);
        });

    private static void Members(this Utf8JsonWriter json, Resource resource)
    {
        json.WriteString("station", resource.Station);
        json.WriteString("unit", "kWh/m2");
        json.Number("bestTiltDegrees", resource.Best.Tilt);
        json.Number("azimuthDegrees", resource.Best.Azimuth);
        json.Number("albedo", resource.Best.Albedo);
        json.WriteNumber("wholeYears", resource.Years.Count);
        json.WriteBoolean("spreadAssumed", resource.IsSpreadAssumed);
        json.Number("estimatedPercent", 100 * resource.EstimatedShare);
        json.Object("horizontal", resource.Horizontal, json.Members);
        json.Object("tilted", resource.Tilted, json.Members);
        json.Objects("months", resource.Months, month =>
        {
            json.WriteNumber("month", month.Month);
            json.Number("horizontal", month.Horizontal);
            json.Number("diffuse", month.Diffuse);
            json.Number("tilted", month.Tilted);
        });
        json.Objects("byTilt", resource.ByTilt, plane =>
        {
            json.Number("tiltDegrees", plane.Tilt);
            json.Number("total", plane.Total);
        });
    }

    private static void Members(this Utf8JsonWriter json, YearlyYield year)
    {
        void Part(string name, double deviation) => json.Object(name, () =>
        {
            json.Number("deviationPercent", 100 * deviation);
            json.Number("belowP50", year.PartOf(deviation));
        });

        json.Number("p50", year.P50);
        json.Number("p90", year.P90);
        json.Number("deviationPercent", 100 * year.Deviation);
        Part("betweenYears", year.BetweenYears);
        Part("shortRecord", year.ShortRecord);
        Part("modelLevel", year.Level);
        Part("pyranometer", year.Pyranometer);
    }
}
