using System.Text;
using Sunlog.Logger;

namespace Sunlog.Device.Tests;

/// <summary>A channel that delivers some bytes and then closes, or falls silent while its time runs on.</summary>
internal sealed class ScriptedChannel(byte[] input, bool staysOpen = false) : IChannel
{
    public int Milliseconds { get; private set; }

    public int BytesRead { get; private set; }

    /// <summary>A slow client sends a few bytes each second.</summary>
    public int BytesPerSecond { get; init; } = int.MaxValue;

    public List<byte> Output { get; } = [];

    public string Text => Encoding.ASCII.GetString([.. Output]);

    /// <summary>Types lines to a logger, and returns the lines of its replies without their CRCs.</summary>
    public static string[] Type(Station station, string lines, bool isSerial = true)
    {
        var channel = new ScriptedChannel(Encoding.UTF8.GetBytes(lines + "\n"));
        new Session(station, isSerial).Serve(channel);
        return [.. channel.Text.Split("\r\n", StringSplitOptions.RemoveEmptyEntries).Select(line => line[..^8])];
    }

    public int Read(byte[] buffer)
    {
        int count = Math.Min(Math.Min(buffer.Length, BytesPerSecond), input.Length - BytesRead);
        input.AsSpan(BytesRead, count).CopyTo(buffer);
        BytesRead += count;
        Milliseconds += count == 0 || count == BytesPerSecond ? 1000 : 0;
        return count > 0 || (staysOpen && Milliseconds < 3_600_000) ? count : -1;
    }

    public bool Write(byte[] buffer, int count)
    {
        Output.AddRange(buffer.AsSpan(0, count));
        return true;
    }
}
