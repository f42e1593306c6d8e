namespace Sunlog.Analysis;

/// <summary>The sums of some days of one block.</summary>
internal sealed class BlockSums(int block, int year, int terms)
{
    public int Block => block;

    public int Year => year;

    public NormalEquations Sums { get; } = new(terms);

    public int[] DaysByMonth { get; } = new int[12];
}
