using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>Drops the connection every 8 to 40 kB and flips a bit every 20 kB, counting both directions.</summary>
internal sealed class Noise(int seed)
{
    private readonly Random _random = new(seed);
    private long _bytes;
    private long _nextDrop = 8000;

    public int Drops { get; private set; }

    public int Flips { get; private set; }

    public void Disturb(Span<byte> bytes)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            if (++_bytes % 20_000 == 0)
            {
                bytes[i] ^= (byte)(1 << _random.Next(8));
                Flips++;
            }

            if (_bytes >= _nextDrop)
            {
                _nextDrop = _bytes + _random.Next(8000, 40_000);
                Drops++;
                throw new IOException("dropped");
            }
        }
    }
}

internal sealed class NoisyLink(ILink link, Noise noise) : ILink
{
    public int Read(byte[] buffer)
    {
        int count = link.Read(buffer);
        noise.Disturb(buffer.AsSpan(0, count));
        return count;
    }

    public void Write(byte[] buffer, int count)
    {
        noise.Disturb(buffer.AsSpan(0, count));
        link.Write(buffer, count);
    }

    public void Dispose() => link.Dispose();
}
