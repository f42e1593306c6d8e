namespace Sunlog.Analysis;

/// <summary>Hands over s, K and the weight of each point of a block that a form is fitted to.</summary>
internal delegate void BlockReader(int block, Action<double, double, double> visit);

/// <summary>A formula in s alone, with coefficients a, b, c … to fit.</summary>
internal abstract class Form(string name, string formula, string source, int size, bool needsSunshine)
    : Model(name, formula, source, needsSunshine ? "0 < s ≤ 1; sunless days get their mean K" : "0 ≤ s ≤ 1")
{
    /// <summary>What stands in for s = 0 in a formula that needs sunshine, where no sunless day was fitted: about seven minutes.</summary>
    public const double LeastFraction = 0.01;

    private const string Sunless = "sunless";

    public override int Size => size;

    /// <summary>Whether the form is defined on the natural-horizon day length, whatever the options.</summary>
    public bool NaturalHorizon { get; init; }

    /// <summary>Whether the formula is undefined, or forced to zero, at s = 0.</summary>
    private bool NeedsSunshine => needsSunshine;

    private IEnumerable<string> Letters => Lettered(new double[size]).Keys;

    /// <summary>Values under the names a, b, c …</summary>
    public static OrderedDictionary<string, double> Lettered(double[] values) =>
        new(values.Select((value, index) => KeyValuePair.Create($"{(char)('a' + index)}", value)));

    public sealed override Trainer Prepare(Sample sample, Basis basis)
    {
        basis = Adjusted(basis);
        var sunless = new (int Count, double Weight, double Sum)[sample.Blocks.Length];
        for (int block = 0; needsSunshine && block < sunless.Length; block++)
        {
            foreach (ref readonly Point point in sample.Targets.AsSpan(sample.Blocks[block]))
            {
                if (point.Sunshine <= 0)
                {
                    double weight = sample.Weight(point, basis);
                    sunless[block].Count++;
                    sunless[block].Weight += weight;
                    sunless[block].Sum += weight * basis.Ratio(point);
                }
            }
        }

        Func<int?, double[]> solve = Summarise(sample.Blocks.Length, (block, visit) =>
        {
            foreach (ref readonly Point point in sample.Targets.AsSpan(sample.Blocks[block]))
            {
                if (!needsSunshine || point.Sunshine > 0)
                {
                    visit(basis.Fraction(point), basis.Ratio(point), sample.Weight(point, basis));
                }
            }
        });
        int allCount = sunless.Sum(block => block.Count);
        double allWeight = sunless.Sum(block => block.Weight);
        double allSum = sunless.Sum(block => block.Sum);
        return without =>
        {
            (int count, double weight, double sum) = without is int block ? sunless[block] : default;
            return new Fitted(this, basis, solve(without), allCount > count ? (allSum - sum) / (allWeight - weight) : null);
        };
    }

    public sealed override Relation With(Basis basis, IReadOnlyDictionary<string, double> coefficients)
    {
        RequireCoefficients(Letters, coefficients.Keys.Where(key => key != Sunless || !needsSunshine));
        double[] values = [.. Letters.Select(letter => coefficients[letter])];
        double? sunless = coefficients.TryGetValue(Sunless, out double ratio) ? ratio : null;
        return new Fitted(this, Adjusted(basis), values, sunless);
    }

    /// <summary>Reduces each block to sums, and returns what finds the coefficients without a given block.</summary>
    protected abstract Func<int?, double[]> Summarise(int blocks, BlockReader read);

    protected abstract double Evaluate(double[] values, double s);

    private Basis Adjusted(Basis basis) => basis with { NaturalHorizon = basis.NaturalHorizon || NaturalHorizon };

    private sealed class Fitted(Form form, Basis basis, double[] values, double? sunless) : Relation(form, basis)
    {
        public override IReadOnlyDictionary<string, double> Coefficients => field ??= Named();

        protected override double Ratio(double s, in Point point) =>
            s > 0 || !form.NeedsSunshine ? form.Evaluate(values, s) : sunless ?? form.Evaluate(values, LeastFraction);

        private OrderedDictionary<string, double> Named()
        {
            OrderedDictionary<string, double> named = Lettered(values);
            if (sunless is double ratio)
            {
                named[Sunless] = ratio;
            }

            return named;
        }
    }
}
