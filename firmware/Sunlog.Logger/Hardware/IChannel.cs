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
}
