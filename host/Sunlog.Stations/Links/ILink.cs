namespace Sunlog.Stations;

/// <summary>An open serial port or TCP connection. Failures are <see cref="IOException"/>s.</summary>
internal interface ILink : IDisposable
{
    /// <summary>Waits a fraction of a second, and returns the bytes read: 0 if none came.</summary>
    int Read(byte[] buffer);

    void Write(byte[] buffer, int count);
}
