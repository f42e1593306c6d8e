namespace Sunlog.Analysis;

/// <summary>The sums of some days of one block.</summary>
internal sealed class BlockSums(int block, int year, int terms)
{
    public int Block => block;

    public int Year => year;

    public NormalEquations Sums { get; } = new(terms);

    public int[] DaysByMonth { get; } = new int[12];

    /// <summary>The rows of the terms that may drift, each ending with the target.</summary>
    public double[][] LeadingRows => field ??= [.. Enumerable.Range(0, Math.Min(YearlyDrift.MostTerms, terms)).Select(Sums.Row)];

    /// <summary>The parts together, with only these of their terms.</summary>
    public static BlockSums Join(BlockSums[] parts, int[] columns)
    {
        if (parts is [BlockSums only] && columns.Length == only.Sums.Size)
        {
            return only;
        }

        var joined = new BlockSums(parts[0].Block, parts[0].Year, columns.Length);
        foreach (BlockSums part in parts)
        {
            joined.Sums.AddTermsOf(part.Sums, columns);
            for (int month = 0; month < 12; month++)
            {
                joined.DaysByMonth[month] += part.DaysByMonth[month];
            }
        }

        return joined;
    }
}
