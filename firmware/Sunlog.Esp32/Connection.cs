using System;
using System.Net.Sockets;
using Sunlog.Logger;

namespace Sunlog.Esp32
{
    /// <summary>A connected socket. No call waits without a limit, since a phone that walks away closes nothing.</summary>
    internal sealed class Connection : IConnection
    {
        private const int ReadMicroseconds = 250000;
        private const int TimeoutMilliseconds = 5000;

        private readonly Socket _socket;

        public Connection(Socket socket)
        {
            _socket = socket;
            _socket.SendTimeout = TimeoutMilliseconds;
            _socket.ReceiveTimeout = TimeoutMilliseconds;
        }

        public int Milliseconds => (int)Environment.TickCount64;

        public static void Close(Socket? socket)
        {
            if (socket == null)
            {
                return;
            }

            try
            {
                socket.Close();
            }
            catch (SocketException)
            {
                // It has ended already. Close cancels the finalizer only if it does not throw.
                GC.SuppressFinalize(socket);
            }
        }

        public int Read(byte[] buffer)
        {
            try
            {
                if (!_socket.Poll(ReadMicroseconds, SelectMode.SelectRead))
                {
                    return 0;
                }

                int count = _socket.Receive(buffer);
                return count > 0 ? count : -1;
            }
            catch (SocketException)
            {
                return -1;
            }
        }

        public bool Write(byte[] buffer, int count)
        {
            try
            {
                return _socket.Send(buffer, count, SocketFlags.None) == count;
            }
            catch (SocketException)
            {
                return false;
            }
        }

        public void Close() => Close(_socket);
    }
}
