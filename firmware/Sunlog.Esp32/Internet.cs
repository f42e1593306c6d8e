using System;
using System.Net;
using System.Net.Sockets;

namespace Sunlog.Esp32
{
    /// <summary>Outgoing connections and look-ups.</summary>
    internal static class Internet
    {
        public static Connection? Connect(long address, int port)
        {
            byte[] parts = { Part(address, 24), Part(address, 16), Part(address, 8), Part(address, 0) };
            Socket? socket = null;
            try
            {
                socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
                socket.Connect(new IPEndPoint(new IPAddress(parts), port));
                return new Connection(socket);
            }
            catch (SocketException)
            {
                Connection.Close(socket);
                return null;
            }
        }

        public static long LookUp(string name)
        {
            try
            {
                foreach (IPAddress candidate in Dns.GetHostEntry(name).AddressList)
                {
                    byte[]? parts = candidate?.GetAddressBytes();
                    if (parts != null && parts.Length == 4)
                    {
                        return Number(parts);
                    }
                }
            }
            catch (Exception exception) when (exception is not OutOfMemoryException)
            {
                // The firmware reports an unknown name in more than one way.
            }

            return 0;
        }

        private static byte Part(long address, int shift) => (byte)((address >> shift) & 0xFF);

        private static long Number(byte[] parts)
        {
            long address = 0;
            foreach (byte part in parts)
            {
                address = (address << 8) + part;
            }

            return address;
        }
    }
}
