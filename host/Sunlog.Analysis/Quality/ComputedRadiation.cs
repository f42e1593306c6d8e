namespace Sunlog.Analysis;

/// <summary>
/// Finds radiation that is a formula of the sunshine. On partly cloudy days a pyranometer scatters about any curve in s by 0.02 to 0.06 in K,
/// since clouds differ in thickness; a formula leaves only its rounding.
/// </summary>
internal static class ComputedRadiation
{
    // Cloudless days are alike whether measured or not, so they prove nothing.
    private const double CloudyBelow = 0.75;
    private const int FewestDays = 15;
    private const int FewestMeans = 12;
    private const double LeastSpread = 0.1;

    // Scatter in K. One calm month may happen by chance, unless it is very calm; a season of them cannot.
    private const double CalmMonth = 0.013;
    private const double CalmSeason = 0.009;
    private const double VeryCalm = 0.004;
    private const int SeasonDays = 45;

    // Measured monthly means scatter by 0.005 or more.
    private const double CalmMeans = 0.002;

    /// <summary>The stretches in which it is, to the month.</summary>
    public static IReadOnlyList<DateSpan> Find(Points rows, bool daily)
    {
        List<DateSpan> found = [];
        List<Block> calm = [];
        foreach (Block block in daily ? MonthsOfDays(rows) : YearsOfMeans(rows))
        {
            if (block.Scatter < (daily ? CalmMonth : CalmMeans))
            {
                calm.Add(block);
            }
            else if (!double.IsNaN(block.Scatter))
            {
                Close();
            }
        }

        Close();
        return found;

        void Close()
        {
            if (calm.Any(block => block.Count > 0) && IsBeyondChance(calm))
            {
                found.Add(new DateSpan(calm[0].Dates.From, calm[^1].Dates.To));
            }

            calm.Clear();
        }
    }

    private static bool IsBeyondChance(List<Block> calm)
    {
        int count = calm.Sum(block => block.Count);
        double scatter = Math.Sqrt(calm.Sum(block => block.Count * block.Scatter * block.Scatter) / count);
        return scatter < (count >= SeasonDays ? CalmSeason : VeryCalm);
    }

    /// <summary>Month by month, since the formula may have monthly coefficients. A month with few cloudy days joins the next.</summary>
    private static IEnumerable<Block> MonthsOfDays(Points days)
    {
        var curve = new Curve(terms: 4);
        List<CurvePoint> cloudy = [];
        DateOnly? first = null;
        foreach (Range month in Means.Months(days))
        {
            first ??= days[month.Start].Date;
            for (int index = month.Start.Value; index < month.End.Value; index++)
            {
                if (days[index].Fraction < CloudyBelow)
                {
                    cloudy.Add(CurvePoint.Of(days[index], first.Value));
                }
            }

            if (cloudy.Count >= FewestDays)
            {
                yield return new Block(new DateSpan(first.Value, days[month.End.Value - 1].Date), cloudy.Count, ScatterOfDays(cloudy, curve));
                cloudy.Clear();
                first = null;
            }
        }

        // Days too few to judge go with those before them.
        if (first is { } rest)
        {
            yield return new Block(new DateSpan(rest, days[^1].Date), 0, 0);
        }
    }

    private static IEnumerable<Block> YearsOfMeans(Points means)
    {
        foreach (Points year in Means.Years(means).Select(year => means[year]).Where(year => year.Length >= FewestMeans))
        {
            var dates = new DateSpan(year[0].Date, DateSpan.MonthOf(year[^1].Date).To);
            yield return new Block(dates, year.Length, new Curve(terms: 2).Scatter([.. year.Select(month => CurvePoint.Of(month, dates.From))]).Deviation);
        }
    }

    /// <summary>Without the worst day, so that one slip in a computed month does not hide it.</summary>
    private static double ScatterOfDays(List<CurvePoint> days, Curve curve)
    {
        (double deviation, int worst) = curve.Scatter(days);
        if (double.IsNaN(deviation))
        {
            return deviation;
        }

        days.RemoveAt(worst);
        return curve.Scatter(days).Deviation;
    }

    /// <summary>A curve in the first terms of 1, s, √s and time, for one block after another.</summary>
    private sealed class Curve(int terms)
    {
        private readonly NormalEquations _equations = new(terms);
        private readonly int[] _columns = [.. Enumerable.Range(0, terms)];

        /// <summary>About the curve that fits the points best; NaN where s varies too little.</summary>
        public (double Deviation, int Worst) Scatter(List<CurvePoint> points)
        {
            _equations.Clear();
            double least = 1, most = 0;
            foreach (CurvePoint point in points)
            {
                _equations.Add([1, point.Fraction, point.Root, point.Months], point.Clearness);
                (least, most) = (Math.Min(least, point.Fraction), Math.Max(most, point.Fraction));
            }

            if (most - least < LeastSpread || _equations.Solve(_columns) is not { } values)
            {
                return (double.NaN, 0);
            }

            double squares = 0;
            (double Square, int Index) worst = default;
            for (int index = 0; index < points.Count; index++)
            {
                CurvePoint point = points[index];
                double residual = point.Clearness - NormalEquations.Dot(values, [1, point.Fraction, point.Root, point.Months]);
                double square = residual * residual;
                squares += square;
                worst = square > worst.Square ? (square, index) : worst;
            }

            return (Math.Sqrt(squares / (points.Count - terms)), worst.Index);
        }
    }

    private readonly record struct Block(DateSpan Dates, int Count, double Scatter);

    /// <summary>A point's K, its s and √s, and its time since the block began.</summary>
    private readonly record struct CurvePoint(double Clearness, double Fraction, double Root, double Months)
    {
        public static CurvePoint Of(in Point point, DateOnly start) =>
            new(point.Clearness, point.Fraction, Math.Sqrt(point.Fraction), (point.Date.DayNumber - start.DayNumber) / 30.0);
    }
}
