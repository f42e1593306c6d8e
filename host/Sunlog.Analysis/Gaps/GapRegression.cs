namespace Sunlog.Analysis;

/// <summary>A filled value.</summary>
/// <param name="Value">In the series' unit.</param>
/// <param name="Deviation">The standard deviation of its error; NaN where too few days tell.</param>
/// <param name="Lenders">The places, among the neighbours offered, of those that were used.</param>
internal sealed record GapValue(double Value, double Deviation, int[] Lenders);

/// <summary>
/// Fills one day of a series from the weeks around it. A regression on time and on the neighbours' values gives the day's level,
/// and what it misses on the last day before the gap and the first day after fades into the gap as a first-order autoregression.
/// Without a neighbour that leaves a path from the days around towards the season's mean.
/// </summary>
internal static class GapRegression
{
    private const int WindowDays = 45;
    private const int MostLenders = 3;
    private const int DaysPerTerm = 5;
    private const int FewestDaysForTrend = 20;
    private const double LeastOverlap = 0.5;
    private const double MostPersistence = 0.98;

    // A neighbour is used if it leaves at most this share of the error's variance.
    private const double MostVarianceLeft = 0.85;

    /// <summary>The places that count for a day, in a series of this length.</summary>
    public static IEnumerable<int> Window(int day, int length) =>
        Enumerable.Range(day - WindowDays, (2 * WindowDays) + 1).Where(place => place >= 0 && place < length);

    /// <summary>Null if the station has no value in those weeks.</summary>
    /// <param name="own">By day, with NaN for none.</param>
    /// <param name="neighbours">The same days at other stations, nearest first.</param>
    /// <param name="day">The place to fill.</param>
    public static GapValue? Fill(double[] own, IReadOnlyList<double[]> neighbours, int day)
    {
        int[] known = [.. Window(day, own.Length).Where(place => !double.IsNaN(own[place]))];
        if (known.Length == 0)
        {
            return null;
        }

        Func<int, double>[] terms = known.Length < FewestDaysForTrend ? [_ => 1] : [_ => 1, place => (double)(place - day) / WindowDays];
        LocalFit best = LocalFit.Of(own, known, terms)!;
        List<int> lenders = [];
        for (int index = 0; index < neighbours.Count && lenders.Count < MostLenders; index++)
        {
            double[] theirs = neighbours[index];
            int[] shared = double.IsNaN(theirs[day]) ? [] : Array.FindAll(best.Days, place => !double.IsNaN(theirs[place]));
            bool isEnough = shared.Length >= Math.Max(LeastOverlap * known.Length, DaysPerTerm * (best.Terms.Length + 1));
            LocalFit? wider = isEnough ? LocalFit.Of(own, shared, [.. best.Terms, place => theirs[place] - theirs[day]]) : null;
            if (wider is not null && wider.Variance < MostVarianceLeft * best.Variance)
            {
                best = wider;
                lenders.Add(index);
            }
        }

        (double carried, double shareLeft) = Carry(best, day);
        return new GapValue(best.Level + carried, Math.Sqrt(best.Variance * shareLeft), [.. lenders]);
    }

    /// <summary>The residual to expect on a day from the nearest one on each side, and the share of its variance that they leave.</summary>
    private static (double Residual, double ShareLeft) Carry(LocalFit fit, int day)
    {
        double persistence = Persistence(fit);
        (double Residual, double Correlation) Side(int index) => index >= 0 && index < fit.Days.Length
            ? (fit.Residuals[index], Math.Pow(persistence, Math.Abs(fit.Days[index] - day)))
            : (0, 0);

        int next = ~Array.BinarySearch(fit.Days, day);
        var (before, after) = (Side(next - 1), Side(next));
        double across = before.Correlation * after.Correlation;
        double weightBefore = (before.Correlation - (across * after.Correlation)) / (1 - (across * across));
        double weightAfter = (after.Correlation - (across * before.Correlation)) / (1 - (across * across));
        double explained = (weightBefore * before.Correlation) + (weightAfter * after.Correlation);
        return ((weightBefore * before.Residual) + (weightAfter * after.Residual), 1 - explained);
    }

    /// <summary>The correlation of one day's residual with the next's.</summary>
    private static double Persistence(LocalFit fit)
    {
        // A few days say little of it, so some with the weather's usual persistence are counted in.
        const double UsualPersistence = 0.6, PriorDays = 5;
        double products = 0, squares = 0, pairs = 0;
        for (int index = 1; index < fit.Days.Length; index++)
        {
            if (fit.Days[index] == fit.Days[index - 1] + 1)
            {
                (double yesterday, double today) = (fit.Residuals[index - 1], fit.Residuals[index]);
                products += yesterday * today;
                squares += ((yesterday * yesterday) + (today * today)) / 2;
                pairs++;
            }
        }

        double seen = squares > 0 ? products / squares : 0;
        return Math.Clamp(((pairs * seen) + (PriorDays * UsualPersistence)) / (pairs + PriorDays), 0, MostPersistence);
    }

    /// <summary>A least-squares fit. Every term but the first is 0 on the day to fill, so the first coefficient is that day's level.</summary>
    private sealed record LocalFit(Func<int, double>[] Terms, int[] Days, double Level, double[] Residuals)
    {
        public double Variance => Days.Length > Terms.Length ? Vectors.Dot(Residuals, Residuals) / (Days.Length - Terms.Length) : double.NaN;

        /// <summary>Null where the terms cannot be told apart.</summary>
        public static LocalFit? Of(double[] values, int[] days, Func<int, double>[] terms)
        {
            double[][] columns = Array.ConvertAll(terms, term => Array.ConvertAll(days, day => term(day)));
            double[] residuals = Array.ConvertAll(days, day => values[day]);
            double[] products = [.. columns.SelectMany((column, row) => columns[..(row + 1)].Select(other => Vectors.Dot(column, other)))];
            double[] coefficients = Array.ConvertAll(columns, column => Vectors.Dot(column, residuals));
            if (!NormalEquations.TrySolve(products, coefficients))
            {
                return null;
            }

            foreach ((double[] column, double coefficient) in columns.Zip(coefficients))
            {
                Vectors.AddScaled(residuals, -coefficient, column);
            }

            return new LocalFit(terms, days, coefficients[0], residuals);
        }
    }
}
