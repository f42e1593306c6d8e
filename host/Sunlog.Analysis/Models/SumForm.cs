namespace Sunlog.Analysis;

/// <summary>K = a + b f(s) + c g(s) + …, by least squares.</summary>
internal class SumForm(string name, string formula, string source, Func<double, double>[] terms, bool needsSunshine = false)
    : Form(name, formula, source, terms.Length + 1, needsSunshine)
{
    protected override Func<int?, double[]> Summarise(int blocks, BlockReader read)
    {
        var sums = new NormalEquations[blocks];
        double[] row = new double[Size];
        row[0] = 1;
        for (int block = 0; block < blocks; block++)
        {
            NormalEquations own = sums[block] = new NormalEquations(Size);
            read(block, (s, ratio, weight) =>
            {
                for (int term = 0; term < terms.Length; term++)
                {
                    row[term + 1] = terms[term](s);
                }

                own.Add(row, ratio, weight);
            });
        }

        var total = NormalEquations.Sum(sums);
        int[] columns = [.. Enumerable.Range(0, Size)];
        return without => (without is int block ? total.Without(sums[block]) : total) is { } rest && rest.Count >= Size && rest.Solve(columns) is { } values
            ? values
            : throw Undetermined();
    }

    protected override double Evaluate(double[] values, double s)
    {
        double sum = values[0];
        for (int term = 0; term < terms.Length; term++)
        {
            sum += values[term + 1] * terms[term](s);
        }

        return sum;
    }
}

/// <summary>K = a exp(b f(s)), by a straight line through the logarithms of K, as a spreadsheet's trend line does it.</summary>
internal sealed class LogarithmFittedForm(string name, string formula, string source, Func<double, double> exponent, bool needsSunshine = false)
    : SumForm(name, formula, source, [exponent], needsSunshine)
{
    private readonly Func<double, double> _exponent = exponent;

    protected override Func<int?, double[]> Summarise(int blocks, BlockReader read)
    {
        Func<int?, double[]> line = base.Summarise(blocks, (block, visit) => read(block, (s, ratio, _) => visit(s, Math.Log(ratio), 1)));
        return without => line(without) is [double intercept, double slope] && double.IsNormal(Math.Exp(intercept))
            ? [Math.Exp(intercept), slope]
            : throw Undetermined();
    }

    protected override double Evaluate(double[] values, double s) => values[0] * Math.Exp(values[1] * _exponent(s));
}
