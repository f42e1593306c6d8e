using System.Net.Sockets;

namespace Sunlog.Simulator;

/// <summary>One TCP connection.</summary>
internal sealed class SocketChannel : IConnection, IDisposable
{
    private readonly Socket _socket;

    public SocketChannel(Socket socket)
    {
        _socket = socket;
        _socket.SendTimeout = 5000;
        _socket.NoDelay = true;
    }

    public int Milliseconds => Environment.TickCount;

    /// <summary>When a reply last went out, by <see cref="Environment.TickCount64"/>; at first, when the client came.</summary>
    public long LastServed { get; private set; } = Environment.TickCount64;

    public int Read(byte[] buffer)
    {
        try
        {
            return !_socket.Poll(TimeSpan.FromSeconds(1), SelectMode.SelectRead) ? 0 : _socket.Receive(buffer) is > 0 and var count ? count : -1;
        }
        catch (Exception exception) when (exception is SocketException or ObjectDisposedException)
        {
            return -1;
        }
    }

    public bool Write(byte[] buffer, int count)
    {
        try
        {
            bool sent = _socket.Send(buffer, count, SocketFlags.None) == count;
            LastServed = Environment.TickCount64;
            return sent;
        }
        catch (Exception exception) when (exception is SocketException or ObjectDisposedException)
        {
            return false;
        }
    }

    /// <summary>Ends the connection, which wakes the thread that serves it.</summary>
    public void HangUp()
    {
        try
        {
            _socket.Shutdown(SocketShutdown.Both);
        }
        catch (Exception exception) when (exception is SocketException or ObjectDisposedException)
        {
            // It has ended already.
        }
    }

    public void Close() => Dispose();

    public void Dispose()
    {
        HangUp();
        _socket.Dispose();
    }
}
