namespace Sunlog.Reports;

/// <summary>Radiation by month and by year: measured where that is sound, and otherwise by the recommended estimate.</summary>
internal static class RadiationSection
{
    private const int MostRowsShown = 48;
    private const double MegajoulesPerKilowattHour = 3.6;

    private static readonly Ink ModelLine = new("The estimate alone", Ink.Grey, Dash: LineStyle.Solid) { Thickness = 1.1 };
    private static readonly Ink ModelBand = new("90 % band of the estimate alone", OxyColor.Parse("#E4E8EC"));

    public static void Write(Outline outline, Study study)
    {
        outline.Begin("radiation", "Radiation by month and by year");
        if (study.Estimates.All(estimate => estimate.Radiation.ByMonth.Count == 0))
        {
            outline.Say("No month has radiation on enough of its days for a mean: each lacks 11 days or more, or 5 in a row.");
            return;
        }

        outline.Say(ByMonth(outline, study));
        outline.Say(ByYear(outline, study));
    }

    private static string?[] ByMonth(Outline outline, Study study)
    {
        Exhibit figure = outline.Draw(
            "radiation-by-month",
            $"Mean daily radiation in each calendar month. {Legend(study)}",
            () => DrawMonths(study));
        string caption = "Radiation in each calendar month, over the years in which it is complete, and in the mean year. "
            + "The ± spans the 90\u00A0% band of the estimated part.";
        PeriodRadiation[] WithYear(RadiationSummary summary) => summary.MeanYear is { } year ? [.. summary.ByMonth, year] : [.. summary.ByMonth];
        Table months = Periods(study, "month", caption, WithYear, number => number == 0 ? "Year" : Spelling.MonthName(number));
        Exhibit table = study.IsNetwork ? outline.Append(months) : outline.Add(months);
        return
        [
            $"{figure} and {table} give the radiation of each month: as measured where that is sound, and otherwise by the recommended estimate.",
            study.IsNetwork ? null : Summary(study.Estimates[0].Radiation),
            "A band allows for the estimate's error, and not for that of a pyranometer.",
        ];
    }

    private static string ByYear(Outline outline, Study study)
    {
        if (study.Estimates.All(estimate => estimate.Radiation.ByYear.Count == 0))
        {
            bool isDated = study.Records.Any(station => station.Resolution != Resolution.Climatology);
            return isDated ? "No single year has all twelve months complete." : "Long-term means have no single years.";
        }

        string caption = "Radiation in each year whose months are all complete. The ± spans the 90\u00A0% band of the estimated part.";
        Table years = Periods(study, "year", caption, summary => summary.ByYear, number => $"{number}");
        if (study.Estimates.All(estimate => estimate.Radiation.ByYear.Count < 2))
        {
            return $"{outline.Add(years)} gives the total of each complete year.";
        }

        Exhibit figure = outline.Draw("radiation-by-year", $"Total radiation in each complete year. {Legend(study)}", () => DrawYears(study));
        Exhibit table = study.IsNetwork ? outline.Append(years) : outline.Add(years);
        bool isEstimated = study.Estimates.Any(estimate => RadiationInk.Of(estimate) != RadiationInk.Measured);
        return Paragraph(
            $"{figure} and {table} give each year.",
            study.IsNetwork ? null : Extremes(study.Estimates[0].Radiation.ByYear),
            If(isEstimated, "Most of an estimate's band is an error of level that all years share, so their differences are better known."));
    }

    private static string Legend(Study study)
    {
        if (study.IsNetwork)
        {
            return "Each line is a station; the table has their bands.";
        }

        StationEstimate station = study.Estimates[0];
        return Paragraph(
            If(station.Rows.Estimated > 0, "Bars span the 90\u00A0% band."),
            If(station.Modelled is not null, "The estimate alone puts the model in place of every measurement, after calibrating on them."));
    }

    private static string Summary(RadiationSummary radiation)
    {
        PeriodRadiation least = radiation.ByMonth.MinBy(month => month.Mean)!;
        PeriodRadiation most = radiation.ByMonth.MaxBy(month => month.Mean)!;
        string range = $"It ranges from {Number(least.Mean, 1)} {Daily} in {Spelling.MonthName(least.Number)} "
            + $"to {Number(most.Mean, 1)} in {Spelling.MonthName(most.Number)}.";
        string total = radiation.MeanYear is { } year
            ? $"The mean year brings {Number(year.Total)} MJ/m², or {Number(year.Total / MegajoulesPerKilowattHour)} kWh/m²."
            : $"With {radiation.ByMonth.Count} of the twelve months there is no mean year.";
        return Paragraph(If(least != most, range), total);
    }

    private static string Extremes(IReadOnlyList<PeriodRadiation> years)
    {
        PeriodRadiation least = years.MinBy(year => year.Total)!;
        PeriodRadiation most = years.MaxBy(year => year.Total)!;
        return $"The dullest was {least.Number}, with {Number(least.Total)} MJ/m², and the brightest {most.Number}, with {Number(most.Total)}.";
    }

    private static Table<Row> Periods(
        Study study, string unit, string caption, Func<RadiationSummary, IReadOnlyList<PeriodRadiation>> periodsOf, Func<int, string> name)
    {
        IEnumerable<Row> RowsOf(StationEstimate station)
        {
            IReadOnlyList<PeriodRadiation> modelled = station.Modelled is { } summary ? periodsOf(summary) : [];
            return periodsOf(station.Radiation).Select(period =>
                new Row(station, period, modelled.FirstOrDefault(other => other.Number == period.Number)));
        }

        static (double, double) Banded(PeriodRadiation? period, double days) =>
            (days * (period?.Mean ?? double.NaN), period?.Reach > 0 ? days * period.Reach : double.NaN);

        static double Years(Row row) => row.Station.Station.Resolution == Resolution.Climatology ? double.NaN : row.Period.Years;

        Row[] rows = [.. study.Estimates.SelectMany(RowsOf)];
        string? years = If(unit == "month" && rows.Any(row => Years(row) > 0), "Years");
        string? modelled = If(rows.Any(row => row.Modelled is not null), "Estimate alone");
        return new Table<Row>($"radiation-by-{unit}", caption, rows, (_, place) => place < MostRowsShown || !study.IsNetwork)
            .Station(study.IsNetwork, row => row.Station.Name)
            .Text(unit, Capital(unit), row => name(row.Period.Number))
            .Number("years", years, 0, Years)
            .PlusMinus("radiation_mj_m2_day", "Mean H", 2, row => Banded(row.Period, 1), "radiation_plus_minus_90", Daily)
            .PlusMinus("total_mj_m2", "Total H", 0, row => Banded(row.Period, row.Period.Days), "total_plus_minus_90", "MJ/m²")
            .Number("total_kwh_m2", "Total H", 0, row => row.Period.Total / MegajoulesPerKilowattHour, "kWh/m²")
            .Number("estimated_percent", "Estimated", 0, row => 100 * row.Period.EstimatedShare, "% of H")
            .PlusMinus("modelled_mj_m2_day", modelled, 2, row => Banded(row.Modelled, 1), "modelled_plus_minus_90", Daily);
    }

    private static Chart DrawMonths(Study study)
    {
        IEnumerable<double> tops = Summaries(study).SelectMany(summary => summary.ByMonth).Select(month => month.Band.High);
        var panel = new Panel(Scale.Months, Scale.FromZero($"H ({Daily})", tops));
        return Draw(panel, study, summary => summary.ByMonth, _ => 1);
    }

    private static Chart DrawYears(Study study)
    {
        PeriodRadiation[] years = [.. Summaries(study).SelectMany(summary => summary.ByYear)];
        double[] ends = [.. years.SelectMany(year => new[] { year.Band.Low * year.Days, year.Band.High * year.Days })];
        var panel = new Panel(
            Scale.Years(years.Min(year => year.Number), years.Max(year => year.Number)),
            Scale.Around("H (MJ/m² per year)", ends, leastSpan: 0.2 * ends.Average(), margin: 0.06));
        return Draw(panel, study, summary => summary.ByYear, year => year.Days);
    }

    private static IEnumerable<RadiationSummary> Summaries(Study study) =>
        study.Estimates.SelectMany(station => new[] { station.Radiation, station.Modelled }).OfType<RadiationSummary>();

    /// <param name="panel">With its axes.</param>
    /// <param name="study">One station, or a network.</param>
    /// <param name="periodsOf">The months or the years.</param>
    /// <param name="days">What a mean is multiplied by.</param>
    private static Chart Draw(
        Panel panel, Study study, Func<RadiationSummary, IReadOnlyList<PeriodRadiation>> periodsOf, Func<PeriodRadiation, int> days)
    {
        (double X, double Y, Interval Band) Place(PeriodRadiation period) =>
            (period.Number, days(period) * period.Mean, new Interval(days(period) * period.Band.Low, days(period) * period.Band.High));

        // A line stops where a month or a year is lacking.
        IEnumerable<(double X, double Y, Interval Band)[]> Stretches(RadiationSummary? summary)
        {
            PeriodRadiation[] periods = summary is null ? [] : [.. periodsOf(summary)];
            return Means.Runs(periods.Length, index => periods[index].Number - index).Select(run => Array.ConvertAll(periods[run], Place));
        }

        foreach ((int index, StationEstimate station) in study.Estimates.Index())
        {
            foreach (var stretch in Stretches(study.IsNetwork ? station.Radiation : null))
            {
                panel.Draw(LineOf(station, index, study.Estimates.Count), stretch.Select(point => (point.X, point.Y)), 2.2);
            }

            foreach (var stretch in Stretches(station.Modelled))
            {
                panel.Between(ModelBand, [.. stretch.Select(point => (point.X, point.Band))]);
                panel.Draw(ModelLine, stretch.Select(point => (point.X, point.Y)));
            }
        }

        IReadOnlyList<PeriodRadiation> points = study.IsNetwork ? [] : periodsOf(study.Estimates[0].Radiation);
        foreach (IGrouping<Ink, PeriodRadiation> kind in points.GroupBy(period => RadiationInk.Of(period.EstimatedShare)))
        {
            panel.WithBars(kind.Key, [.. kind.Select(Place)]);
        }

        return new Chart(210, panel);
    }

    /// <summary>An estimated station's line is dashed. Stations too many to tell apart are told apart by that alone.</summary>
    private static Ink LineOf(StationEstimate station, int index, int count)
    {
        Ink kind = RadiationInk.Of(station);
        Ink ink = Ink.TellsApart(count) ? Ink.Station(index, count, station.Name) : kind with { Thickness = 0.8 };
        string label = Ink.TellsApart(count) && kind == RadiationInk.Estimated ? $"{ink.Label}, estimated" : ink.Label;
        return ink with { Label = label, Dash = kind == RadiationInk.Estimated ? LineStyle.Dash : LineStyle.Solid };
    }

    private sealed record Row(StationEstimate Station, PeriodRadiation Period, PeriodRadiation? Modelled);
}
