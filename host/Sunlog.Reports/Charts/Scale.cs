using OxyPlot.Axes;

namespace Sunlog.Reports;

/// <summary>An axis. An end that is NaN follows the data.</summary>
internal sealed record Scale(string Title, double Minimum = double.NaN, double Maximum = double.NaN)
{
    public static Scale Months { get; } =
        new("Month", 0.5, 12.5) { Step = 1, Labels = month => Spelling.MonthName(Math.Clamp((int)Math.Round(month), 1, 12))[..1] };

    public static Scale Sunshine { get; } = new("Relative sunshine s = n/N (dimensionless)", -0.05, 1.05) { Step = 0.2 };

    public double Step { get; init; } = double.NaN;

    /// <summary>The least span of an axis that follows the data, so that a steady series looks steady.</summary>
    public double LeastSpan { get; init; } = 0.001;

    public Func<double, string>? Labels { get; init; }

    /// <summary>Whether values run from the top down, as the rows of a table do.</summary>
    public bool Downwards { get; init; }

    /// <summary>Whether faint lines lead the eye from each label across the panel.</summary>
    public bool Guides { get; init; }

    public static Scale Years(int first, int last, int mostLabels = 12) =>
        new("Year", first - 0.5, last + 0.5) { Step = Round(last - first + 1, mostLabels), Labels = year => year.Fixed(0) };

    /// <summary>One row for each name, or row numbers where the names are too many to print.</summary>
    public static Scale Rows(IReadOnlyList<string> names, string numberedTitle = "", int mostNames = int.MaxValue) => names.Count <= mostNames
        ? new("", 0.5, names.Count + 0.5)
        {
            Step = 1,
            Downwards = true,
            Labels = row => Lettering.Label(names[Math.Clamp((int)Math.Round(row), 1, names.Count) - 1]),
        }
        : new(numberedTitle, 0.5, names.Count + 0.5) { Step = Round(names.Count, 20), Downwards = true };

    /// <summary>Fixed ends that hold these values with room to spare.</summary>
    public static Scale Around(string title, IEnumerable<double> values, double leastSpan, double margin = 0.15)
    {
        (double low, double high) = (values.Min(), values.Max());
        double reach = Math.Max(leastSpan, (1 + (2 * margin)) * (high - low)) / 2;
        return new Scale(title, ((low + high) / 2) - reach, ((low + high) / 2) + reach);
    }

    public static Scale FromZero(string title, IEnumerable<double> values) => new(title, 0, 1.08 * values.Where(double.IsFinite).Append(0.01).Max());

    /// <summary>Round ends that hold a range of positive values, from zero unless that would leave most of the axis empty.</summary>
    public static Scale Rounded(string title, double least, double most, int mostSteps)
    {
        (least, most) = (least > 0.4 * most ? 0.995 * least : 0, 1.005 * most);
        double step = Round(most - least, mostSteps), first = Math.Floor(least / step);
        return new Scale(title, first * step, Math.Max(first + 1, Math.Ceiling(most / step)) * step) { Step = step };
    }

    public Axis ToAxis(AxisPosition position)
    {
        var axis = new LinearAxis
        {
            Position = position,
            Minimum = Minimum,
            Maximum = Maximum,
            MinimumRange = LeastSpan,
            MinimumPadding = 0.06,
            MaximumPadding = 0.06,
            MajorStep = Step,
            MinorStep = Step,
            MinorTickSize = 0,
            MajorTickSize = 4,
            IntervalLength = position == AxisPosition.Left ? 32 : 48,
            StartPosition = Downwards ? 1 : 0,
            EndPosition = Downwards ? 0 : 1,
            MajorGridlineStyle = Guides ? LineStyle.Solid : LineStyle.None,
            MajorGridlineColor = OxyColor.FromRgb(233, 236, 239),
            TicklineColor = Ink.Grey,
            AxisTickToLabelDistance = 3,
        };
        axis.LabelFormatter = Labels ?? (value => Prose.Number(value, Math.Clamp((int)Math.Ceiling(-Math.Log10(axis.ActualMajorStep) - 1e-9), 0, 6)));
        return axis;
    }

    /// <summary>The smallest of 1, 2, 5, 10, 20 … that cuts a span into no more than so many parts.</summary>
    private static double Round(double span, int mostParts) =>
        Enumerable.Range(0, 18).Select(index => (index % 3 == 2 ? 5 : (index % 3) + 1) * Math.Pow(10, index / 3)).First(step => span / step <= mostParts);
}
