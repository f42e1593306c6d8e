using System.Net;
using System.Net.Sockets;
using Sunlog.Logger;

namespace Sunlog.Esp32
{
    /// <summary>A TCP port on every interface.</summary>
    internal sealed class Listener : IListener
    {
        /// <summary>The firmware has 16 sockets in all.</summary>
        private const int Backlog = 3;

        private readonly Socket _socket;

        private Listener(Socket socket)
        {
            _socket = socket;
        }

        public static Listener? Open(int port)
        {
            Socket? socket = null;
            try
            {
                socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
                socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
                socket.Bind(new IPEndPoint(IPAddress.Any, port));
                socket.Listen(Backlog);
                return new Listener(socket);
            }
            catch (SocketException)
            {
                Connection.Close(socket);
                return null;
            }
        }

        public bool IsCalled(int milliseconds)
        {
            try
            {
                return _socket.Poll(milliseconds * 1000, SelectMode.SelectRead);
            }
            catch (SocketException)
            {
                return true;
            }
        }

        public IConnection? Accept()
        {
            try
            {
                // Accept itself would wait for ever.
                return _socket.Poll(0, SelectMode.SelectRead) ? new Connection(_socket.Accept()) : null;
            }
            catch (SocketException)
            {
                return null;
            }
        }

        public void Close() => Connection.Close(_socket);
    }
}
