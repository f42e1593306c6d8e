namespace Sunlog.Logger
{
    /// <summary>A serial port or one TCP connection.</summary>
    internal interface IChannel
    {
        /// <summary>A wrapping millisecond counter in real time, for time-outs.</summary>
        int Milliseconds { get; }

        /// <summary>Waits up to about a second. Returns the bytes read: 0 if none came, −1 once the channel is closed.</summary>
        int Read(byte[] buffer);

        /// <summary>False if the channel is closed or the other end has taken nothing for some seconds.</summary>
        bool Write(byte[] buffer, int count);
    }

    /// <summary>A TCP connection, accepted or made.</summary>
    internal interface IConnection : IChannel
    {
        void Close();
    }

    /// <summary>A connection to a port that serves one client at a time, and can let another in during a long reply.</summary>
    internal interface ISharedChannel : IChannel
    {
        /// <summary>Whether a newcomer waits.</summary>
        bool IsWanted { get; }

        /// <summary>Serves the newcomer until it leaves. That calls the port's servant from within itself.</summary>
        void ServeNewcomer();
    }
}
