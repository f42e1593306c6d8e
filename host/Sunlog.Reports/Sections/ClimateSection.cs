namespace Sunlog.Reports;

/// <summary>The measured annual cycle, the seasonal totals, and the clear sky.</summary>
internal static class ClimateSection
{
    private const int FewestMonths = 6;
    private const int MostRowsShown = 72;

    public static void Write(Outline outline, LineStudy study)
    {
        outline.Begin("climate", "Annual cycle and seasonal totals");
        int months = study.Climates.Max(climate => climate.AnnualCycle.Count(month => month.Years > 0));
        outline.Say(months switch
        {
            0 => "None of the twelve months has a complete mean: too few for an annual cycle or seasonal totals.",
            1 => "Only 1 of the twelve months has a complete mean: too few for an annual cycle or seasonal totals.",
            < FewestMonths => $"Only {months} of the twelve months have a complete mean: too few for an annual cycle or seasonal totals.",
            _ => Cycle(outline, study),
        });
        if (study.ClearSkies.Count > 0)
        {
            outline.Say($"{outline.Append(ClearSky(study))} gives the radiation of a clear sky, Hc, in each month.");
        }
    }

    private static string Cycle(Outline outline, LineStudy study)
    {
        const string Data = "from the complete months of the whole record";
        bool hasSpread = study.Climates.Any(climate => climate.AnnualCycle.Any(month => month.Years > 1));
        string data = hasSpread ? $"{Data}, ± the standard deviation between years" : Data;
        string caption = Paragraph(
            $"The annual cycle of measured (a) radiation and (b) sunshine: daily means {Data}.",
            If(hasSpread && !study.IsPooled, "Bars are ± the standard deviation between years."));
        Exhibit figure = outline.Draw("annual-cycle", caption, () => Draw(study));
        string ofMonths = $"Measured radiation and sunshine in each month, {data}.";
        Exhibit cycle = outline.Append(Periods(study, "annual-cycle", ofMonths, climate => climate.AnnualCycle));
        string opening = $"{figure} and {cycle} give the annual cycle of the {study.Design.Rows} on which both radiation and sunshine were measured";
        if (!study.Climates.Any(climate => climate.Seasons.Any(season => season.Years > 0)))
        {
            return $"{opening}. No season is complete, so there are no totals.";
        }

        string ofSeasons = $"Measured radiation and sunshine in each season and the year, {data}. "
            + "A season counts only in years that have all of its months.";
        Exhibit totals = outline.Add(Periods(study, "totals", ofSeasons, climate => climate.Seasons));
        PeriodTotals year = study.Climates[0].Seasons[^1];
        return Paragraph(
            $"{opening}, and {totals} their totals.",
            If(!study.IsPooled && year.Years > 0, $"A year brings {Number(year.TotalSunshine.Mean)} hours of sunshine."));
    }

    private static Table<Row> Periods(LineStudy study, string name, string caption, Func<Totals, IReadOnlyList<PeriodTotals>> periods)
    {
        static (double, double) Both(Spread spread) => (spread.Mean, spread.Deviation);

        bool isDated = study.Design.IsDated;
        Row[] rows = [.. study.Climates.SelectMany(climate => periods(climate).Select(period => new Row(climate.Station, period)))];
        return new Table<Row>(name, caption, rows, (_, row) => row < MostRowsShown)
            .Station(study.IsPooled, row => row.Station)
            .Text("period", "Period", row => row.Period.Name == "year" ? "Year" : study.SeasonName(row.Period.Name))
            .Number("days", "Days", 0, row => row.Period.Days)
            .Number("years", If(isDated, "Years"), 0, row => isDated ? row.Period.Years : double.NaN)
            .PlusMinus("radiation_mj_m2_day", "Mean H", 2, row => Both(row.Period.DailyRadiation), "radiation_sd_mj_m2_day", Daily)
            .PlusMinus("total_radiation_mj_m2", "Total H", 0, row => Both(row.Period.TotalRadiation), "total_radiation_sd_mj_m2", "MJ/m²")
            .PlusMinus("sunshine_h_day", "Mean n", 2, row => Both(row.Period.DailySunshine), "sunshine_sd_h_day", "h per day")
            .PlusMinus("total_sunshine_h", "Total n", 0, row => Both(row.Period.TotalSunshine), "total_sunshine_sd_h", "h")
            .Number("extraterrestrial_mj_m2_day", null, 2, row => row.Period.Extraterrestrial)
            .Number("day_length_h", null, 2, row => row.Period.DayLength);
    }

    private static Table<ClearSkyYear> ClearSky(LineStudy study)
    {
        const string Caption = $"Monthly mean clear-sky radiation Hc, in {Daily}: the input's own, or by Hottel's model in the climate named.";
        Table<ClearSkyYear> table = new Table<ClearSkyYear>("clear-sky", Caption, study.ClearSkies)
            .Station(study.IsPooled, year => year.Station)
            .Text("source", "Source", year => year.Climate?.Word() ?? "input");
        foreach (int month in Enumerable.Range(1, 12))
        {
            string name = Spelling.MonthName(month)[..3];
            table.Number($"{name.ToLowerInvariant()}_mj_m2_day", name, 1, year => year.Months[month - 1]);
        }

        return table;
    }

    private static Chart Draw(LineStudy study) => new(
        200,
        Draw(study, "(a) Radiation", $"H ({Daily})", month => month.DailyRadiation, month => month.Extraterrestrial),
        Draw(study, "(b) Sunshine", "n (hours per day)", month => month.DailySunshine, month => month.DayLength));

    private static Panel Draw(LineStudy study, string title, string axis, Func<PeriodTotals, Spread> measured, Func<PeriodTotals, double> possible)
    {
        IEnumerable<PeriodTotals> all = study.Climates.SelectMany(climate => climate.AnnualCycle);
        IEnumerable<double> highest = all.Select(month => study.IsPooled ? measured(month).Mean : possible(month));
        var panel = new Panel(Scale.Months, Scale.FromZero(axis, highest), title);
        if (study.IsPooled)
        {
            foreach ((int index, Totals climate) in study.Climates.Index())
            {
                Ink ink = Ink.Station(index, study.Stations.Count, climate.Station);
                panel.Draw(ink, climate.AnnualCycle.Select((month, place) => (place + 1.0, measured(month).Mean)), 2.6);
            }

            return panel;
        }

        static (double, double, Interval) WithBar(Spread month, int place) =>
            (place + 1.0, month.Mean, new Interval(month.Mean - month.Deviation, month.Mean + month.Deviation));

        IReadOnlyList<PeriodTotals> months = study.Climates[0].AnnualCycle;
        var limit = new Ink("Upper limit: extraterrestrial radiation H₀, day length N", Ink.Orange, Dash: LineStyle.Dash);
        return panel
            .WithBars(new Ink("Measured", Ink.Blue, MarkerType.Circle, LineStyle.Solid), [.. months.Select(measured).Select(WithBar)])
            .Draw(limit, months.Select((month, place) => (place + 1.0, possible(month))));
    }

    private sealed record Row(string Station, PeriodTotals Period);
}
