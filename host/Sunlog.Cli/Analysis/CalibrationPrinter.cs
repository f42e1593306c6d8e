namespace Sunlog.Cli;

/// <summary>Prints a calibration for a person to read.</summary>
internal static class CalibrationPrinter
{
    private const int MostYearsListed = 12;

    public static void Print(Terminal terminal, Calibration calibration)
    {
        Design design = calibration.Design;
        terminal.Line(design.Heading());
        terminal.Line();
        PrintCoefficients(terminal, calibration.Whole);
        terminal.Line();
        PrintErrors(terminal, design, calibration.Whole);
        if (calibration.Pairs is { } pairs)
        {
            PrintPairs(terminal, pairs);
        }

        if (design.Options.Grouping != Grouping.All)
        {
            PrintGroups(terminal, calibration);
        }

        if (calibration.Stations.Count > 0)
        {
            terminal.Line("Each station alone, with 95 % intervals and validation errors.");
            terminal.Line("The last column is the RMSE of the pooled model, fitted without that station.");
            PrintFits(
                terminal,
                design.Options.StatisticsOn,
                ("station", "pooled"),
                [.. calibration.Stations.SelectMany(station => station.Fits.Select(fit => (
                    design.Options.Grouping == Grouping.All ? station.Name : $"{station.Name}, {fit.Group}",
                    fit,
                    calibration.Fits.Where(pooled => pooled.Group == fit.Group).SelectMany(pooled => pooled.ByStationLeftOut)
                        .FirstOrDefault(left => left.Station == station.Name).Statistics)))]);
        }
    }

    public static void Print(Terminal terminal, Totals totals)
    {
        static string Text(Spread spread, int decimals) => PlusMinus(spread.Mean, spread.Deviation, decimals);

        terminal.Line($"Radiation and sunshine measured at {totals.Station}, ± the standard deviation between years:");
        terminal.Table(
            ["period", "years", "MJ/m² a day", "MJ/m²", "hours a day", "hours"],
            totals.Seasons.Concat(totals.AnnualCycle).Select(period => (string[])
            [
                period.Name, $"{period.Years}",
                Text(period.DailyRadiation, 2), Text(period.TotalRadiation, 0), Text(period.DailySunshine, 2), Text(period.TotalSunshine, 0),
            ]));
    }

    public static void Print(Terminal terminal, IReadOnlyList<Gain> gains)
    {
        foreach (IGrouping<Model, Gain> chain in gains.GroupBy(gain => gain.Yardstick))
        {
            string with = chain.First().HasSunshine ? "with" : "without";
            terminal.Line($"What each further measurement gains {with} sunshine, on the validated points that have them all:");
            terminal.Table(
                ["", "count", "RMSE of H", "gain %", $"over {chain.Key.Name}"],
                chain.Select(gain => (string[])[gain.Label, $"{gain.Count}", gain.Rmse.Fixed(3), gain.Percent.Fixed(1), gain.AgainstYardstick.Fixed(3)]));
        }
    }

    private static string PlusMinus(double value, double spread, int decimals) =>
        value.Fixed(decimals) + (double.IsFinite(spread) ? $" ± {spread.Fixed(decimals)}" : "");

    private static void PrintCoefficients(Terminal terminal, Fit fit)
    {
        Relation relation = fit.Relation;
        bool isPlain = relation.Model == Catalogue.Linear && relation.Basis == default && fit.Model != "own";
        terminal.Line(relation switch
        {
            AutoRelation => $"auto chose {fit.Chosen}, with {relation.Coefficients.Count} terms "
                + "(--json lists them, and --save keeps them for `sunlog estimate`).",
            WeatherRelation own =>
                $"weather chose {fit.Chosen}, with {relation.Coefficients.Count} terms in {own.Main.Inputs.InProse()} (--json lists them).\n"
                    + "--save keeps them for `sunlog estimate`, with the equations for days that lack a measurement.",
            { Model: TemperatureForm } => $"{fit.Model}: K = {relation.Model.Formula}, where K = H/H0",
            { Model: PublishedSet set } => $"{set.Name}, as published: K = {set.Formula}",
            _ => $"{(fit.Chosen is null ? fit.Model : $"auto chose {fit.Chosen}")}: K = {relation.Model.Formula}, where {relation.Basis}",
        });
        if (relation.Model is Form or TemperatureForm)
        {
            foreach ((string name, double value) in relation.Coefficients)
            {
                PrintCoefficient(terminal, name, value, fit.Intervals[name]);
            }
        }

        if (!isPlain && double.IsFinite(fit.Line.A))
        {
            terminal.Line("The plain line H/H0 = a + b n/N on the same data, for FAO-56 and crop models:");
            PrintCoefficient(terminal, "a", fit.Line.A, fit.Line.AInterval);
            PrintCoefficient(terminal, "b", fit.Line.B, fit.Line.BInterval);
        }
    }

    private static void PrintCoefficient(Terminal terminal, string name, double value, Interval interval)
    {
        string range = double.IsFinite(interval.Low) ? $"   95 % interval {interval.Low.Fixed(4)} to {interval.High.Fixed(4)}" : "";
        terminal.Line($"  {name} = {value.Fixed(4)}{range}");
    }

    private static void PrintErrors(Terminal terminal, Design design, Fit fit)
    {
        Response on = design.Options.StatisticsOn;
        bool otherYears = fit.ValidationMethod == ValidationMethod.OtherYears;
        List<(string Name, Statistics Statistics)> columns = [("calibration", fit.Calibration), ("validation", fit.Validation)];
        if (otherYears && fit.LeaveOneStationOut is { } pooled)
        {
            columns.Add(("station left out", pooled));
        }

        string[] Row(string label, string meaning, Func<Statistics, string> cell) => [label, meaning, .. columns.Select(column => cell(column.Statistics))];
        string[] RowOf(Statistic statistic) => Row(statistic.Label(), statistic.Meaning(), each => each.Cell(statistic, on));
        List<string[]> rows = [.. Enum.GetValues<Statistic>().Select(RowOf)];
        rows.Insert(rows.Count - 1, Row("", "biased if t is above", each => each.CriticalT.Fixed(2)));
        terminal.Line($"Errors {on.Caption()}.");
        terminal.Line($"Validation is on the {fit.ValidatedStep.Points()} of {fit.ValidationMethod.Describe(design)}.");
        terminal.Table(["", "", .. columns.Select(column => column.Name)], [Row("count", "", each => $"{each.Count}"), .. rows], leftColumns: 2);
        if (otherYears && fit.ValidationByYear.Count is > 1 and <= MostYearsListed)
        {
            Statistic[] yearly = [Statistic.Mbe, Statistic.Mpe, Statistic.Rmse, Statistic.R, Statistic.Nse, Statistic.T, Statistic.P];
            terminal.Table(
                ["year", "count", .. yearly.Select(ResultText.Label)],
                fit.ValidationByYear.Select(year => (string[])[$"{year.Year}", $"{year.Statistics.Count}", .. year.Statistics.Cells(yearly, on)]));
        }
    }

    private static void PrintPairs(Terminal terminal, PairChoice choice)
    {
        terminal.Line($"Of the plain pairs a and b, {choice.Best.Description} predicts H best in validation:");
        terminal.Table(
            ["", "option", "a", "b", "RMSE", "bias %"],
            choice.Pairs.Select(pair => (string[])
            [
                pair.Description, pair == choice.Default ? "--model fao56" : $"--fit-on {pair.Origin.Word()}",
                pair.Line.A.Fixed(4), pair.Line.B.Fixed(4), pair.Rmse.Fixed(3), pair.BiasPercent.Fixed(1),
            ]),
            leftColumns: 2);
    }

    private static void PrintGroups(Terminal terminal, Calibration calibration)
    {
        string grouping = calibration.Design.Options.Grouping.Word();
        terminal.Line($"Each {grouping} on its own, with 95 % intervals, validated on {calibration.Fits[0].ValidationMethod.Describe(calibration.Design)}.");
        terminal.Line("The last column is the RMSE of the whole-period model on the same points.");
        Response on = calibration.Design.Options.StatisticsOn;
        PrintFits(terminal, on, (grouping, "whole"), [.. calibration.Fits.Select(fit => (fit.Group, fit, fit.WholePeriod))]);
        if (calibration.BOnA is { } line)
        {
            terminal.Line($"The line of b on a: {line.Formula}, r = {line.R.Fixed(2)}");
            if (CoefficientLine.ShortYears(calibration).Select(fit => fit.Group).ToArray() is [_, ..] years)
            {
                terminal.Line($"  left out, with under {QualityCheck.FewestDaysForYearlyLine} days: {string.Join(", ", years)}");
            }

            foreach (CoefficientRelation relation in line.Published)
            {
                terminal.Line($"  {relation.Name}: {relation.Formula}");
            }

            terminal.Line();
        }
    }

    private static void PrintFits(Terminal terminal, Response on, (string First, string Last) headers, (string Name, Fit Fit, Statistics? Beside)[] rows)
    {
        bool auto = rows[0].Fit.Chosen is not null;
        string[] names = [.. rows.SelectMany(row => auto ? ["a", "b"] : row.Fit.Coefficients.Keys).Distinct()];
        terminal.Table(
            [headers.First, .. auto ? ["chosen"] : Array.Empty<string>(), .. names, "count", "MBE", "RMSE", headers.Last],
            rows.Select(row => (string[])
            [
                row.Name,
                .. row.Fit.Chosen is { } chosen ? [chosen] : Array.Empty<string>(),
                .. names.Select(name => row.Fit.Coefficients.TryGetValue(name, out double value)
                    ? PlusMinus(value, row.Fit.Intervals[name].High - value, 3)
                    : "-"),
                $"{row.Fit.Validation.Count}",
                .. row.Fit.Validation.Cells([Statistic.Mbe, Statistic.Rmse], on),
                row.Beside.Cell(Statistic.Rmse, on),
            ]));
    }
}
