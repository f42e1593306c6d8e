namespace Sunlog.Analysis;

/// <summary>The days of a model that uses weather. A day whose only fault is its sunshine comes back, without that.</summary>
internal static class WeatherDays
{
    /// <summary>The used days are left at the start of the room.</summary>
    public static (Points Used, FlaggedDay[] Removed) Of(Screening station, Model model, AnalysisOptions options, ArraySegment<Point> room)
    {
        HashSet<DateOnly> stuck = options.DropDoubtful
            ? [.. station.Doubts.Where(doubt => doubt.Rule == QualityRule.StuckRadiation).Select(doubt => doubt.Day.Date)]
            : [];
        bool needsGivenClearSky = options.Basis.ClearSky && station.Climate is null;
        int used = 0;
        List<FlaggedDay> removed = [];
        Points rows = station.Rows();
        for (int index = 0, flag = 0; index < rows.Length; index++)
        {
            Point day = rows[index];
            QualityRule? rule = flag < station.Removed.Count && station.Removed[flag].Day.Date == day.Date ? station.Removed[flag++].Rule : null;
            if (rule is not (null or QualityRule.Outlier or QualityRule.DeadRadiation))
            {
                Observation given = station.Record.Observations[index];
                bool covered = !((given.Sensors is { } each ? each.Radiation : given.Coverage) < options.MinimumCoverage);
                rule = stuck.Contains(day.Date) ? QualityRule.StuckRadiation : Screening.BrokenRule(day with { Sunshine = 0 }, covered, needsGivenClearSky);
                day = day with { Sunshine = double.NaN };
            }

            rule ??= model.CanUse(day.Measured) ? null : QualityRule.MissingWeather;
            if (rule is { } broken)
            {
                removed.Add(new FlaggedDay(day, broken));
            }
            else
            {
                room[used++] = day;
            }
        }

        return (room[..used], [.. removed]);
    }

    /// <summary>A month with a few days that lack sunshine is the mean of the others, so that it keeps its sunshine.</summary>
    public static Points Months(Points used, bool keepIncomplete)
    {
        Points withSunshine = used.FindAll(day => day.Measured.Has(Predictors.Sunshine));
        Dictionary<DateOnly, Point> sunny = Means.Monthly(withSunshine, keepIncomplete).ToDictionary(month => month.Date);
        return [.. Means.Monthly(used, keepIncomplete).Select(month => sunny.GetValueOrDefault(month.Date, month))];
    }
}
