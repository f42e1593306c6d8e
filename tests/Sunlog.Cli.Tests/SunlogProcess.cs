using System.Diagnostics;

namespace Sunlog.Cli.Tests;

/// <summary>The real <c>sunlog</c> executable, running until it ends or is disposed of.</summary>
internal sealed class SunlogProcess : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _error;

    public SunlogProcess(IEnumerable<string> arguments, string workingDirectory = "", string shellPrelude = null)
    {
        string[] built = ["dotnet", Path.Combine(AppContext.BaseDirectory, "sunlog.dll")];
        string[] command = [.. Published is null ? built : [Published], .. arguments];
        command = shellPrelude is null ? command : ["bash", "-c", $"{shellPrelude}; exec \"$@\"", "bash", .. command];
        _process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = workingDirectory,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        _error = _process.StandardError.ReadToEndAsync();
    }

    /// <summary>The program that SUNLOG_PROGRAM names, such as the native one. The tests then run every command with it.</summary>
    public static string Published { get; } = Environment.GetEnvironmentVariable("SUNLOG_PROGRAM") is { Length: > 0 } path ? path : null;

    /// <summary>The address that a simulator serves, once it does.</summary>
    public string Address { get; private set; }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    /// <summary>Starts a simulator on a free port, and waits until it has run through its sky.</summary>
    public static Task<SunlogProcess> Simulate(string state, double latitude, double longitude, double utcOffset, params string[] more) =>
        new SunlogProcess(["simulate", "--state", state, "--lat", $"{latitude}", "--lon", $"{longitude}",
            "--utc-offset", $"{utcOffset}", "--listen", "127.0.0.1:0", .. more]).Listening();

    public async Task<SunlogProcess> Listening()
    {
        string line = await NextLine();
        Assert.StartsWith("listening on ", line, StringComparison.Ordinal);
        Address = line.Split(' ')[2];
        return this;
    }

    public async Task<string> NextLine() =>
        await _process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException($"sunlog ended: {await _error}");

    public async Task<Run> Ended()
    {
        string output = await _process.StandardOutput.ReadToEndAsync();
        await _process.WaitForExitAsync();
        return new Run(_process.ExitCode, output, await _error);
    }

    /// <summary>Stops reading its output, as <c>head</c> does, and returns its exit code.</summary>
    public async Task<int> Abandon()
    {
        _process.StandardOutput.Close();
        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        return _process.ExitCode;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
