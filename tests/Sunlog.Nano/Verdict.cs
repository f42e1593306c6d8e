using System;
using System.Collections.Generic;
using System.Linq;
using System.Text;

namespace Sunlog.Nano;

/// <summary>
/// Judges a run by what it printed. nanoCLR exits with 0 after a failed test, a failed link and an unhandled exception,
/// so a test has passed only if a line says so.
/// </summary>
internal sealed class Verdict
{
    public Verdict(Outcome run, IReadOnlyList<string> tests, IReadOnlyDictionary<string, byte[]> transcriptsOnDotnet)
    {
        string[][] lines = [.. run.Output.Split('\n').Select(line => line.TrimEnd('\r').Split(',', 3))];
        if (run.ExitCode != 0 || tests.Count == 0)
        {
            Failures.Add(tests.Count == 0 ? "The project has no tests." : $"nanoCLR exited with {run.ExitCode}. {run.Errors}");
        }

        Failures.AddRange(lines.Where(line => line[0] is "Test failed" or "Test skipped").Select(line => string.Join(", ", line)));
        foreach (string test in tests)
        {
            bool passed = lines.Any(line => line is ["Test passed", var name, _] && name.Split('.').Contains(test));
            (passed ? Findings : Failures).Add($"{(passed ? "Passed" : "Did not pass")}: {test}");
        }

        foreach ((string scenario, byte[] expected) in transcriptsOnDotnet)
        {
            string hex = string.Concat(lines.Where(line => line is ["Bytes", var name, _] && name == scenario).Select(line => line[2]));
            if (hex == Convert.ToHexString(expected))
            {
                Findings.Add($"As on .NET: all {expected.Length} bytes of {scenario}");
            }
            else
            {
                Failures.Add(FirstDifference(scenario, expected, hex));
            }
        }

        Findings.AddRange(lines.Where(line => line is ["Figure", _]).Select(line => line[1]));
    }

    public List<string> Findings { get; } = [];

    public List<string> Failures { get; } = [];

    /// <summary>Takes in a run with inlining. Unless forced collections do harm there, their passing without it shows nothing.</summary>
    public void JudgeControl(Outcome run)
    {
        string[] failed = [.. run.Output.Split('\n').Where(line => line.StartsWith("Test failed,", StringComparison.Ordinal))];
        string? harm = failed.FirstOrDefault(line => line.Contains(".Forced_collections_", StringComparison.Ordinal));
        if (harm is not null)
        {
            Findings.Add($"With inlining, as expected: {harm.TrimEnd('\r')}");
        }
        else
        {
            Failures.Add("With inlining, no test of forced collections failed. Either they miss the collector's fault, or this nanoCLR no longer has it.");
        }
    }

    private static string FirstDifference(string scenario, byte[] expected, string hex)
    {
        // A crash can end the output anywhere.
        string whole = new([.. hex.TakeWhile(char.IsAsciiHexDigit)]);
        string[] ours = Encoding.Latin1.GetString(expected).Split('\n');
        string[] theirs = Encoding.Latin1.GetString(Convert.FromHexString(whole[..(whole.Length & ~1)])).Split('\n');
        int line = ours.AsSpan().CommonPrefixLength(theirs);
        return string.Join(
            Environment.NewLine,
            $"{scenario} differs from line {line + 1} on:",
            $"  .NET:    {ours.ElementAtOrDefault(line)}",
            $"  nanoCLR: {theirs.ElementAtOrDefault(line)}");
    }
}
