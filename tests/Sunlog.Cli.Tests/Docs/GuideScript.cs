using System.Diagnostics;

namespace Sunlog.Cli.Tests;

/// <summary>Runs a guide's Python or R, with the program under test first on PATH.</summary>
internal static class GuideScript
{
    public static async Task<string> Output(CodeBlock script, string folder)
    {
        string interpreter = Needs.Program(script.Language == "r" ? "Rscript" : "python3");
        string file = Path.Combine(folder, $"script.{script.Language}");
        File.WriteAllText(file, script.Text);

        var start = new ProcessStartInfo(interpreter, [file])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        string programFolder = Path.GetDirectoryName(SunlogProcess.Published) ?? AppContext.BaseDirectory;
        start.Environment["PATH"] = programFolder + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");
        using var process = Process.Start(start);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        return new Run(process.ExitCode, output, await error).Succeeded().Out;
    }
}
