namespace Sunlog.Analysis;

/// <summary>What a user should know before using a recommended estimate.</summary>
internal static class RecommendationFindings
{
    private const string BeyondKind = "beyond-evidence";

    // The stations of world lie within these, or just so.
    private const double TropicsDegrees = 20;
    private const double HighLatitudeDegrees = 60;
    private const double HighestMetres = 1500;
    private const double ClearestMean = 0.64;

    public static IEnumerable<Finding> On(StationRecord station, Expectation expected, LocalModel local)
    {
        if (expected.Evidence == Evidence.World && BeyondEvidence(station, expected) is { } beyond)
        {
            yield return new Finding(BeyondKind, station.Name, $"{beyond} Three months of measured radiation would settle it.");
        }

        if (local.Neighbourhood.Unplaced > 0 && expected.Evidence != Evidence.Own)
        {
            string others = Spelling.Count(local.Neighbourhood.Unplaced, "other station");
            string message = $"The radiation of {others} is not used, as a longitude is missing and the distance cannot be worked out. "
                + "Give every station's longitude, as with --sites.";
            yield return new Finding("no-longitude", station.Name, message);
        }
    }

    /// <summary>The faults in a station's own radiation that would pass into its calibration.</summary>
    public static IEnumerable<Finding> OnOwnRecord(StationRecord record, AnalysisOptions options)
    {
        var station = new Screening(record, options);
        if (station.Used.Length == 0)
        {
            return [];
        }

        IEnumerable<Finding> breaks = station.Breaks.Select(step => station.Finding(
            "break",
            $"The relation of radiation to sunshine breaks at {step.InWords}. The estimates follow the measurements on each side, right or wrong.",
            step.Date,
            step.Date));
        return
        [
            .. station.Misleading,
            .. NetworkCheck.Levels([station], CancellationToken.None),
            .. RecordFindings.OnPairing(station, DateOnly.MinValue, DateOnly.MaxValue),
            .. breaks,
        ];
    }

    private static string? BeyondEvidence(StationRecord station, Expectation expected)
    {
        Site site = station.Site;
        const string Unknown = "so its error here may be larger than its band says.";
        if (Math.Abs(site.Latitude) < TropicsDegrees && expected.RestsOn.Has(Predictors.Sunshine))
        {
            return "Within 20° of the equator, “world” has done no better than FAO-56's a = 0.25 and b = 0.50.";
        }

        if (Math.Abs(site.Latitude) > HighLatitudeDegrees)
        {
            return $"“world” was fitted on no station beyond 56° of latitude, {Unknown}";
        }

        if (site.AltitudeMetres > HighestMetres)
        {
            return $"“world” was fitted on no station much above 1000 m, {Unknown}";
        }

        bool isWholeYear = station.AllDays.Select(day => day.Date.Month).Distinct().Count() == 12;
        bool isDesert = isWholeYear && expected.MeanRadiation > ClearestMean * TypicalSky.At(site).Mean;
        return isDesert ? $"“world” was fitted on no station with so clear a sky, {Unknown}" : null;
    }
}
