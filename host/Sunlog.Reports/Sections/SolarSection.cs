namespace Sunlog.Reports;

/// <summary>For the engineer who sizes a solar system: months, tilts, P50 and P90.</summary>
internal static class SolarSection
{
    public const string Title = "For a solar design";
    public const string FigureName = "yield-by-tilt";
    public const string Meaning = "P50 is the long-term mean, and P90 what a single year exceeds nine times in ten.";

    private const string Unit = "kWh/m²";
    private const double NearlyBest = 0.99;

    private static readonly (string Name, Func<YearlyYield, double> Of)[] Causes =
    [
        ("The spread between years", year => year.BetweenYears),
        ("The model's level", year => year.Level),
        ("The record's shortness", year => year.ShortRecord),
        ("The pyranometer's calibration", year => year.Pyranometer),
    ];

    public static void Write(Outline outline, IReadOnlyList<Resource> resources, bool isNetwork)
    {
        outline.Begin("solar", Title);
        if (resources.Count == 0)
        {
            outline.Say("A year's total needs every calendar month to be complete in some year, and no record has that.");
            return;
        }

        Exhibit months = outline.Add(Months(resources, isNetwork));
        Exhibit tilts = outline.Draw(
            FigureName, "A year's radiation on a fixed plane that faces the equator, against its tilt.", () => Draw(resources, isNetwork));
        string lookAt = $"{months} gives the months, and {tilts} the other tilts.";
        outline.Say(isNetwork ? $"Each station has its own best fixed tilt. {lookAt}" : $"{Headline(resources[0])} {lookAt}");

        Exhibit margins = outline.Add(isNetwork ? Stations(resources) : Margins(resources[0]));
        outline.Say(
            isNetwork ? Meaning : Margin(resources[0]),
            $"{margins} has the parts, which are taken to be normal and independent.",
            resources.Any(resource => resource.IsSpreadAssumed)
                ? $"With fewer than {Resource.FewestYears} whole years, their spread is assumed to be {Percent(Resource.UsualSpread)}."
                : null,
            resources.Any(resource => resource.Tilted.Pyranometer > 0)
                ? $"A pyranometer is assumed to be calibrated to {Percent(Resource.PyranometerDeviation)}."
                : null,
            $"The plane has Hay and Davies's sky, an open horizon, and ground that reflects {Percent(Plane.UsualAlbedo)}.",
            "That model's own error, shade, snow, dirt and all losses of the system come on top.");
    }

    public static string Headline(Resource resource)
    {
        (double Tilt, double Total)[] near = [.. resource.ByTilt.Where(plane => plane.Total >= NearlyBest * resource.Tilted.P50)];
        string horizontal = $"A mean year brings {Number(resource.Horizontal.P50)} {Unit} on the horizontal";
        string facing = resource.Best.Azimuth == 0 ? "north" : "south";
        return Paragraph(
            resource.Best.Tilt == 0
                ? $"{horizontal}, and no tilt to the {facing} gains on that."
                : $"{horizontal}, and {Number(resource.Tilted.P50)} at the best fixed tilt, {Number(resource.Best.Tilt)}° facing {facing}.",
            near.Length > 1 ? $"Any tilt from {Number(near[0].Tilt)}° to {Number(near[^1].Tilt)}° is within 1\u00A0% of the best." : null);
    }

    public static string Margin(Resource resource)
    {
        YearlyYield year = resource.Tilted;
        string[] parts =
        [
            .. Causes.Where(cause => cause.Of(year) > 0)
                .Select(cause => $"{Number(year.PartOf(cause.Of(year)))} from {cause.Name.ToLowerInvariant()}"),
        ];
        return $"On that plane P50 is {Number(year.P50)} {Unit}, and P90, which a single year exceeds nine times in ten, is {Number(year.P90)}. "
            + (parts.Length == 0 ? "All years are alike." : $"The difference is made up of about {List(parts)}.");
    }

    public static Table Months(IReadOnlyList<Resource> resources, bool isNetwork)
    {
        static ResourceMonth Year(Resource resource) =>
            new(0, resource.Horizontal.P50, resource.Months.Sum(month => month.Diffuse), resource.Tilted.P50);

        return new Table<(Resource Resource, ResourceMonth Month)>(
                "solar-months",
                "Long-term totals of radiation, measured where it is sound and otherwise estimated.",
                [.. resources.SelectMany(resource => resource.Months.Append(Year(resource)).Select(month => (resource, month)))],
                (_, row) => row < 78)
            .Text("station", isNetwork ? "Station" : null, row => row.Resource.Station)
            .Text("period", "Period", row => row.Month.Month == 0 ? "Year" : Spelling.MonthName(row.Month.Month))
            .Number("horizontal_kwh_m2", "Horizontal", 1, row => row.Month.Horizontal, Unit)
            .Number("diffuse_kwh_m2", "Of that, diffuse", 1, row => row.Month.Diffuse, Unit)
            .Number("tilt_degrees", null, 0, row => row.Resource.Best.Tilt)
            .Number("tilted_kwh_m2", isNetwork ? "At the best tilt" : $"At {Number(resources[0].Best.Tilt)}°", 1, row => row.Month.Tilted, Unit);
    }

    private static Table<(string Name, Func<YearlyYield, double> Of)> Margins(Resource resource)
    {
        (YearlyYield flat, YearlyYield tilted) = (resource.Horizontal, resource.Tilted);
        string caption = $"From P50 to P90: {Number(flat.P50)} to {Number(flat.P90)} {Unit} on the horizontal, and {Number(tilted.P50)} to "
            + $"{Number(tilted.P90)} on the plane. Each cause has a standard deviation, and a part by its share of the variance.";
        return new Table<(string Name, Func<YearlyYield, double> Of)>("solar-margins", caption, [.. Causes, ("Together", year => year.Deviation)])
            .Text("cause", "Cause", cause => cause.Name)
            .Number("horizontal_deviation_percent", "Horizontal", 1, cause => 100 * cause.Of(flat), "%")
            .Number("horizontal_part_kwh_m2", "Its part", 0, cause => flat.PartOf(cause.Of(flat)), Unit)
            .Number("tilted_deviation_percent", "Plane", 1, cause => 100 * cause.Of(tilted), "%")
            .Number("tilted_part_kwh_m2", "Its part", 0, cause => tilted.PartOf(cause.Of(tilted)), Unit);
    }

    public static Table Stations(IReadOnlyList<Resource> resources) =>
        new Table<Resource>("solar-stations", "Each station's best plane, and the standard deviations between P50 and P90.", resources)
            .Text("station", "Station", resource => resource.Station)
            .Number("tilt_degrees", "Tilt", 0, resource => resource.Best.Tilt, "°")
            .Number("p50_kwh_m2", "P50", 0, resource => resource.Tilted.P50, Unit)
            .Number("p90_kwh_m2", "P90", 0, resource => resource.Tilted.P90, Unit)
            .Number("whole_years", "Years", 0, resource => resource.Years.Count)
            .Number("between_years_percent", "Between years", 1, resource => 100 * resource.Tilted.BetweenYears, "%")
            .Number("model_level_percent", "Model's level", 1, resource => 100 * resource.Tilted.Level, "%")
            .Number("short_record_percent", "Short record", 1, resource => 100 * resource.Tilted.ShortRecord, "%")
            .Number("pyranometer_percent", "Pyranometer", 1, resource => 100 * resource.Tilted.Pyranometer, "%");

    private static Chart Draw(IReadOnlyList<Resource> resources, bool isNetwork)
    {
        double[] totals = [.. resources.SelectMany(resource => resource.ByTilt).Select(plane => plane.Total)];
        var tilt = new Scale("Tilt from the horizontal (degrees)", 0, 90) { Step = 10 };
        var panel = new Panel(tilt, Scale.Rounded($"Radiation ({Unit} per year)", totals.Min(), 1.01 * totals.Max(), 7));
        foreach ((int index, Resource resource) in resources.Index())
        {
            Ink ink = isNetwork ? Ink.Station(index, resources.Count, resource.Station) : new Ink("A mean year", Ink.Blue, Dash: LineStyle.Solid);
            panel.Draw(ink, resource.ByTilt, 2.2);
        }

        var best = new Ink(isNetwork ? "The best tilt" : $"The best tilt, {Number(resources[0].Best.Tilt)}°", Ink.Black, MarkerType.Diamond);
        return new Chart(220, panel.Draw(best, resources.Select(resource => (resource.Best.Tilt, resource.Tilted.P50)), 4.5));
    }
}
