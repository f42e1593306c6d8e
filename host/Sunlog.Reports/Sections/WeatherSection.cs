namespace Sunlog.Reports;

/// <summary>What each further measurement gains, with sunshine and without. A record with no weather has no such section.</summary>
internal static class WeatherSection
{
    // A smaller gain is within what another choice of years would give.
    private const double NotablePercent = 1;

    public static void Write(Outline outline, RankingStudy? study)
    {
        if (study is not { Gains.Count: > 0 })
        {
            return;
        }

        Gain[] withSunshine = [.. study.Gains.Where(gain => gain.HasSunshine)];
        Gain[] withoutSunshine = [.. study.Gains.Where(gain => !gain.HasSunshine)];
        string values = study.Design.Step.Values();
        outline.Begin("weather", "What each further measurement gains");
        Exhibit figure = outline.Draw(
            "weather-gains",
            $"Held-out RMSE of the model weather as measurements are added, each row to those above it, "
                + $"beside that of a simple model on the same {values}.",
            () => Draw(study.Gains));
        Exhibit table = outline.Add(
            new Table<Gain>(
                    "weather-gains",
                    $"Held-out error of H as measurements are added. Each row is scored on the {values} that have all its measurements. "
                        + "The gain is over the row above, and the ratio is to the straight line or, "
                        + "without sunshine, to Hargreaves' formula, on those same data.",
                    study.Gains)
                .Text("with", "Sunshine", gain => gain.HasSunshine ? "with" : "without")
                .Text("added", "Measurement", gain => gain.Added.Word())
                .Text("measurements", null, gain => gain.Inputs.Words())
                .Number("count", "Count", 0, gain => gain.Count)
                .Number("rmse_mj_m2", "RMSE", 3, gain => gain.Rmse, "MJ/m²")
                .Number("gain_percent", "Gain", 1, gain => gain.Percent, "%")
                .Number("yardstick_rmse_mj_m2", null, 3, gain => gain.YardstickRmse)
                .Number("ratio", "Ratio", 2, gain => gain.AgainstYardstick));
        outline.Say(
            $"The model weather was fitted with one measurement after another added, and scored on data that it had not seen ({figure}, {table}).",
            Outcome(withSunshine, "With sunshine", "the straight line's"),
            Outcome(withoutSunshine, "Without sunshine", "that of Hargreaves' formula"),
            "A gain depends on what came before it, since the measurements partly say the same.");
    }

    private static string? Outcome(Gain[] chain, string opening, string yardstick)
    {
        if (chain is not [Gain first, .., Gain last])
        {
            return null;
        }

        IEnumerable<Gain> notable = chain.Where(gain => gain.Percent >= NotablePercent);
        string[] gains = [.. notable.Select(gain => $"{gain.Added.Word()} {Percent(gain.Percent / 100)}")];
        if (gains.Length == 0)
        {
            return $"{opening}, no further measurement lowers the RMSE of {Number(first.Rmse, 2)} {Daily} "
                + $"by as much as {Percent(NotablePercent / 100)}.";
        }

        string ratio = double.IsFinite(last.AgainstYardstick) ? $", which is {Number(last.AgainstYardstick, 2)} of {yardstick}" : "";
        string theGains = gains.Length == 1 ? "the gain is" : "the gains are";
        return $"{opening}, the RMSE is {Number(first.Rmse, 2)} {Daily} from {first.Added.Word()} alone "
            + $"and {Number(last.Rmse, 2)} with all{ratio}; {theGains} from {List(gains)}.";
    }

    private static Chart Draw(IReadOnlyList<Gain> gains)
    {
        var rmse = new Scale($"Held-out RMSE ({Daily})") { Minimum = 0 };
        var panel = new Panel(rmse, Scale.Rows([.. gains.Select(gain => gain.Label)]) with { Guides = true });
        foreach (IGrouping<bool, (int Index, Gain Item)> chain in gains.Index().GroupBy(row => row.Item.HasSunshine))
        {
            (Ink own, Ink simple) = chain.Key
                ? (new Ink("With sunshine", Ink.Blue, MarkerType.Circle), new Ink("Straight line", Ink.Black, MarkerType.Diamond))
                : (new Ink("Without sunshine", Ink.Vermilion, MarkerType.Square), new Ink("Hargreaves", Ink.Green, MarkerType.Triangle));
            panel.Draw(own, chain.Select(row => (row.Item.Rmse, row.Index + 1.0)), 3.6);
            if (chain.All(row => double.IsFinite(row.Item.YardstickRmse)))
            {
                panel.Draw(simple, chain.Select(row => (row.Item.YardstickRmse, row.Index + 1.0)), 3.6);
            }
        }

        return new Chart(Math.Max(60, 16 * gains.Count), panel);
    }
}
