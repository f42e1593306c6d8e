namespace Sunlog.Analysis;

/// <summary>The days of one block that have an equation's measurements. It is a view of the sums that all equations share.</summary>
/// <param name="parts">One for each set of measurements that such days come with.</param>
/// <param name="columns">The places of the equation's terms among those of the parts.</param>
internal sealed class EquationBlock(BlockSums[] parts, int[] columns)
{
    public int Block { get; } = parts[0].Block;

    public int Year { get; } = parts[0].Year;

    public int Count { get; } = parts.Sum(part => part.Sums.Count);

    /// <summary>Only the few blocks that are weighed anew in every fold are worth a copy of their own.</summary>
    public NormalEquations Sums => field ??= Leading(columns.Length);

    /// <summary>The rows of the terms that may drift, each ending with the target.</summary>
    public double[][] LeadingRows => field ??= [.. columns.Take(YearlyDrift.MostTerms).Select(RowOf)];

    public int DaysIn(int month)
    {
        int days = 0;
        foreach (BlockSums part in parts)
        {
            days += part.DaysByMonth[month - 1];
        }

        return days;
    }

    /// <summary>The sums of the equation's first terms.</summary>
    public NormalEquations Leading(int terms)
    {
        var sums = new NormalEquations(terms);
        AddTo(sums, sign: 1);
        return sums;
    }

    /// <summary>Adds its days to sums of the equation's first terms, or takes them away given a sign of −1.</summary>
    public void AddTo(NormalEquations sums, int sign)
    {
        foreach (BlockSums part in parts)
        {
            sums.AddTermsOf(part.Sums, columns.AsSpan(0, sums.Size), sign);
        }
    }

    private double[] RowOf(int term)
    {
        double[] row = new double[columns.Length + 1];
        foreach (BlockSums part in parts)
        {
            for (int place = 0; place < columns.Length; place++)
            {
                row[place] += part.Sums[term, columns[place]];
            }

            row[^1] += part.Sums[term, part.Sums.Size];
        }

        return row;
    }
}
