using System.Diagnostics;

namespace Sunlog.Cli.Tests;

/// <summary>The real <c>sunlog</c> executable, running until it is killed.</summary>
internal sealed class SunlogProcess : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _error;

    public SunlogProcess(params string[] arguments)
    {
        _process = Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "sunlog.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        _error = _process.StandardError.ReadToEndAsync();
    }

    /// <summary>The address that a simulator serves, once it does.</summary>
    public string Address { get; private set; }

    public bool HasExited => _process.HasExited;

    /// <summary>Starts a simulator on a free port, and waits until it has run through its sky.</summary>
    public static async Task<SunlogProcess> Simulate(string state, double latitude, double longitude, double utcOffset, params string[] more)
    {
        var simulator = new SunlogProcess(
            ["simulate", "--state", state, "--lat", $"{latitude}", "--lon", $"{longitude}", "--utc-offset", $"{utcOffset}", "--listen", "127.0.0.1:0", .. more]);
        string line = await simulator._process.StandardOutput.ReadLineAsync() ?? await simulator._error;
        Assert.StartsWith("listening on ", line, StringComparison.Ordinal);
        simulator.Address = line.Split(' ')[2];
        return simulator;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
