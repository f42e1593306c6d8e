using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace Sunlog.Simulator;

/// <summary>This computer's network, for a simulated logger that calls its collector.</summary>
internal sealed class HostNetwork : INetwork
{
    /// <summary>As on a board.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public IConnection? Connect(long address, int port)
    {
        byte[] parts = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(parts, (uint)address);

        // Connecting heeds the time limit for sending.
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { SendTimeout = (int)Patience.TotalMilliseconds };
        try
        {
            socket.Connect(new IPAddress(parts), port);
            return new SocketChannel(socket);
        }
        catch (SocketException)
        {
            socket.Dispose();
            return null;
        }
    }

    public long LookUp(string name)
    {
        try
        {
            IPAddress? found = Dns.GetHostAddresses(name, AddressFamily.InterNetwork).FirstOrDefault();
            return found is null ? 0 : BinaryPrimitives.ReadUInt32BigEndian(found.GetAddressBytes());
        }
        catch (Exception exception) when (exception is SocketException or ArgumentException)
        {
            return 0;
        }
    }

    public byte[] Sign(byte[] key, byte[] message) => HMACSHA256.HashData(key, message);

    public int DrawRandom() => RandomNumberGenerator.GetInt32(1, int.MaxValue);
}
