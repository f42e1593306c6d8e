using System.Runtime.InteropServices;
using Sunlog.Logger;

namespace Sunlog.Device.Tests;

/// <summary>The logger's end of a Linux pseudo-terminal, whose other end is a serial port like any other.</summary>
internal sealed class PseudoTerminal : IChannel, IDisposable
{
    private const int ReadWriteWithoutControl = 0x102;
    private const short Readable = 1;

    private readonly int _master = posix_openpt(ReadWriteWithoutControl);
    private readonly Thread _logger;
    private volatile bool _isClosed;

    public PseudoTerminal(Station station)
    {
        Assert.True(_master >= 0 && grantpt(_master) == 0 && unlockpt(_master) == 0, "No pseudo-terminal could be opened.");
        PortName = Marshal.PtrToStringAnsi(ptsname(_master));
        _logger = new Thread(() => new Session(station, isSerial: true).Serve(this)) { IsBackground = true };
        _logger.Start();
    }

    public string PortName { get; }

    public int Milliseconds => Environment.TickCount;

    public int Read(byte[] buffer)
    {
        var request = new PollRequest { Descriptor = _master, Events = Readable };
        int count = poll(ref request, 1, 50) > 0 ? (int)read(_master, buffer, buffer.Length) : 0;

        // Reading fails at once while nobody has the port open.
        Thread.Sleep(count < 0 ? 10 : 0);
        return _isClosed ? -1 : Math.Max(0, count);
    }

    public bool Write(byte[] buffer, int count) => write(_master, buffer, count) == count;

    public void Dispose()
    {
        _isClosed = true;
        _logger.Join();
        Assert.Equal(0, close(_master));
    }

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int grantpt(int descriptor);

    [DllImport("libc")]
    private static extern int unlockpt(int descriptor);

    [DllImport("libc")]
    private static extern nint ptsname(int descriptor);

    [DllImport("libc")]
    private static extern int poll(ref PollRequest request, nuint count, int timeout);

    [DllImport("libc")]
    private static extern nint read(int descriptor, byte[] buffer, nint count);

    [DllImport("libc")]
    private static extern nint write(int descriptor, byte[] buffer, nint count);

    [DllImport("libc")]
    private static extern int close(int descriptor);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Happened;
    }
}
