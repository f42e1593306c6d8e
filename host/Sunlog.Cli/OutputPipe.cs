using System.Runtime.InteropServices;

namespace Sunlog.Cli;

/// <summary>Standard output as a pipe. .NET ignores writes that nobody reads, so a command that never ends has to ask.</summary>
internal static class OutputPipe
{
    private const short Error = 0x08, HungUp = 0x10;

    /// <summary>Whether its reader has gone, as <c>head</c> does. Windows gives no such notice, and there it is always false.</summary>
    public static bool IsAbandoned()
    {
        var request = new PollRequest { Descriptor = 1 };
        return !OperatingSystem.IsWindows() && poll(ref request, 1, 0) > 0 && (request.Happened & (Error | HungUp)) != 0;
    }

    [DllImport("libc")]
    private static extern int poll(ref PollRequest request, nuint count, int timeout);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Happened;
    }
}
