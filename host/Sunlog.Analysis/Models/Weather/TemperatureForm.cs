namespace Sunlog.Analysis;

/// <summary>A published formula for days without sunshine. It is always on H0, whatever the options.</summary>
internal abstract class TemperatureForm(string name, string formula, string source, Predictors needs, string[] letters)
    : Model(name, formula, source, $"days with {needs.InProse()}")
{
    public override int Size => letters.Length;

    public override bool UsesWeather => true;

    public override string Requirement => needs.InProse();

    private Predictors Needs => needs;

    private string[] Letters => letters;

    public override bool CanUse(Predictors measured) => measured.Has(needs);

    public sealed override Trainer Prepare(Sample sample, Basis basis)
    {
        Func<int?, double[]?> solve = Summarise(sample);
        return without => solve(without) is { } values
            ? new Fitted(this, values)
            : throw new InputException($"The {Name} model cannot be fitted: the values of {Requirement} are too few or too alike.");
    }

    public sealed override Relation With(Basis basis, IReadOnlyDictionary<string, double> coefficients)
    {
        RequireCoefficients(letters, coefficients.Keys);
        return new Fitted(this, Array.ConvertAll(letters, letter => coefficients[letter]));
    }

    /// <summary>Reduces each block to sums, and returns what finds the coefficients without a given block.</summary>
    protected abstract Func<int?, double[]?> Summarise(Sample sample);

    /// <summary>K, for a point that has the measurements.</summary>
    protected abstract double Evaluate(double[] values, in Point point);

    private sealed class Fitted(TemperatureForm form, double[] values) : Relation(form, default)
    {
        public override IReadOnlyDictionary<string, double> Coefficients =>
            field ??= new OrderedDictionary<string, double>(form.Letters.Zip(values, KeyValuePair.Create));

        public override Predictors RestsOn(in Point point) => form.CanUse(point.Measured) ? form.Needs : Predictors.None;

        protected override double Ratio(double s, in Point point) => form.CanUse(point.Measured) ? form.Evaluate(values, point) : double.NaN;
    }
}

/// <summary>K as a sum of terms in the day's weather and H0, by least squares.</summary>
internal sealed class TemperatureSumForm(string name, string formula, string source, Predictors needs, params (string Letter, Func<Point, double> Of)[] terms)
    : TemperatureForm(name, formula, source, needs, Array.ConvertAll(terms, term => term.Letter))
{
    public static double RootOfRange(Point day) => Math.Sqrt(day.Weather.TemperatureRange);

    public static double RootOfClearSky(Point day) => Math.Sqrt(1 - (day.Weather.Cloud / 8));

    /// <summary>The term of a constant that is added to H.</summary>
    public static double Offset(Point day) => 1 / day.Sky.Extraterrestrial;

    protected override Func<int?, double[]?> Summarise(Sample sample)
    {
        NormalEquations[] sums = Array.ConvertAll(sample.Blocks, block => SumsOf(sample, block));
        var total = NormalEquations.Sum(sums);
        int[] columns = [.. Enumerable.Range(0, Size)];
        return without =>
        {
            NormalEquations rest = without is int block ? total.Without(sums[block]) : total;
            return rest.Count > Size ? rest.Solve(columns) : null;
        };
    }

    protected override double Evaluate(double[] values, in Point point)
    {
        double sum = 0;
        for (int term = 0; term < terms.Length; term++)
        {
            sum += values[term] * terms[term].Of(point);
        }

        return sum;
    }

    private NormalEquations SumsOf(Sample sample, Range block)
    {
        var sums = new NormalEquations(Size);
        double[] row = new double[Size];
        foreach (ref readonly Point point in sample.Targets.AsSpan(block))
        {
            if (CanUse(point.Measured))
            {
                for (int term = 0; term < terms.Length; term++)
                {
                    row[term] = terms[term].Of(point);
                }

                sums.Add(row, point.Clearness, sample.Weight(point, default));
            }
        }

        return sums;
    }
}
