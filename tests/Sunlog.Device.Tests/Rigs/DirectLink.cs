using Sunlog.Logger;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>A link straight into a logger's session, for requests that only read. It counts the bytes both ways.</summary>
internal sealed class DirectLink(Func<Station> station, Action<int>? countBytes = null) : ILink
{
    private readonly Queue<byte> _replies = [];

    public static StationAddress To(Rig rig, string name = "direct", Action<int>? countBytes = null) => new(name, _ => new DirectLink(() => rig.Station, countBytes));

    public int Read(byte[] buffer)
    {
        int count = 0;
        while (count < buffer.Length && _replies.TryDequeue(out buffer[count]))
        {
            count++;
        }

        return count;
    }

    public void Write(byte[] buffer, int count)
    {
        var channel = new ScriptedChannel(buffer[..count]);
        new Session(station(), isSerial: true).Serve(channel);
        channel.Output.ForEach(_replies.Enqueue);
        countBytes?.Invoke(count + channel.Output.Count);
    }

    public void Dispose() => _replies.Clear();
}
