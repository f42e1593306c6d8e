using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Threading.Tasks;

namespace Sunlog.Nano;

internal sealed record Outcome(int ExitCode, string Output, string Errors);

/// <summary>Other programs, and where the build left word of them.</summary>
internal static class Tool
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    public static string Repository => Metadata("Repository");

    /// <summary>The C# compiler of the SDK that built this program.</summary>
    public static string Compiler => Metadata("Compiler");

    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static Outcome Run(string program, IEnumerable<string> arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })
            ?? throw new IOException($"{program} did not start.");
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new IOException($"{program} was stopped after {Patience.TotalMinutes} minutes.");
        }

        return new Outcome(process.ExitCode, output.Result, errors.Result);
    }

    /// <summary>The output of a program that must succeed without complaint: the metadata processor exits with 0 after some errors.</summary>
    public static string Require(string program, IEnumerable<string> arguments)
    {
        Outcome outcome = Run(program, arguments);
        return outcome.ExitCode == 0 && string.IsNullOrWhiteSpace(outcome.Errors)
            ? outcome.Output
            : throw new IOException($"{program} failed:{Environment.NewLine}{outcome.Output}{outcome.Errors}");
    }

    private static string Metadata(string key) => typeof(Tool).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == key).Value!;
}
