namespace Sunlog.Cli;

/// <summary>Prints a and b from radiation alone.</summary>
internal static class ApproximatePrinter
{
    public static void Print(Terminal terminal, ApproximateLine line)
    {
        terminal.Line($"{line.Station.Name}: approximate H/H0 = a + b n/N from {line.Days} days of radiation alone.");
        terminal.Line($"  a = {line.A.Fixed(3)}   typically off by {ApproximateLine.ErrorOfA.Fixed(2)}");
        terminal.Line($"  b = {line.B.Fixed(3)}   typically off by {ApproximateLine.ErrorOfB.Fixed(2)}");
        terminal.Line("PCSE takes the 5th and 98th percentiles of K as they are: "
            + $"a = {line.Dull.Fixed(3)} and b = {(line.Clear - line.Dull).Fixed(3)}. That a is usually 0.09 too low.");
    }
}
