using System.Diagnostics;

namespace Sunlog.Stations;

/// <summary>Real time. A wait ends with an exception when the user stops the command.</summary>
internal sealed class ComputerTicker(CancellationToken cancellation) : ITicker
{
    /// <summary>Not the tick count, whose steps of up to 16 ms are longer than the silence between two frames.</summary>
    public long Uptime => (long)Stopwatch.GetElapsedTime(0).TotalMilliseconds;

    public void Sleep(int milliseconds)
    {
        cancellation.WaitHandle.WaitOne(milliseconds);
        cancellation.ThrowIfCancellationRequested();
    }
}
