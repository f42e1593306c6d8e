using System.Diagnostics;

namespace Sunlog.Stations;

/// <summary>How long to wait for a logger.</summary>
/// <param name="Reply">For the next line of a reply. A board that mounts its card is deaf for a second or two.</param>
/// <param name="AfterDamage">For more, once a damaged line has come: it may have been the last.</param>
/// <param name="Stall">Without any progress, before giving up on a logger that has answered before.</param>
internal sealed record Patience(TimeSpan Reply, TimeSpan AfterDamage, TimeSpan Stall)
{
    public static Patience Default { get; } = new(TimeSpan.FromSeconds(4), TimeSpan.FromMilliseconds(500), TimeSpan.FromSeconds(20));

    /// <summary>What the wait for a reply may grow to on a slow link. The default allows a round trip of 10 s, and the logger's own delay.</summary>
    public TimeSpan LongestReply { get => field == default ? 3 * Reply : field; init; }

    /// <summary>The user's own wait, which does not grow.</summary>
    public static Patience Of(TimeSpan reply) => Default with { Reply = reply, LongestReply = reply, Stall = 3 * reply };
}

/// <summary>Nothing came back in time.</summary>
internal sealed class SilenceException() : IOException("no answer");

/// <summary>Requests and their checked replies on one open link. A reply that is not whole is an <see cref="IOException"/>.</summary>
internal sealed class Conversation(ILink link, Patience patience, CancellationToken cancellation) : IDisposable
{
    private readonly TextBuffer _request = new(Wire.MaxLine);
    private readonly LineReader _line = new();
    private readonly byte[] _received = new byte[4096];

    // A serial line may still carry replies to an earlier program's requests.
    private int _tag = Random.Shared.Next(1000);

    /// <summary>Whether the link itself has failed, rather than one reply.</summary>
    public bool IsBroken { get; private set; }

    /// <summary>For the next line of a reply.</summary>
    public TimeSpan Wait { get; set; } = patience.Reply;

    /// <summary>Sends a request, hands each line of the reply to a reader, and returns the numbers on its last line.</summary>
    public Dictionary<Closing, long> Ask(string request, Func<LineReader, bool> takeLine)
    {
        _tag = (_tag + 1) % 1000;
        Wire.Begin(_request, _tag);
        foreach (char character in request)
        {
            _request.Add(character);
        }

        Wire.End(_request);
        IsBroken = true;

        // The empty line ends whatever noise the logger has gathered.
        link.Write([(byte)'\n', .. _request.Bytes.AsSpan(0, _request.Length)], _request.Length + 1);
        return ReadReply(takeLine);
    }

    public void Dispose() => link.Dispose();

    private Dictionary<Closing, long> ReadReply(Func<LineReader, bool> takeLine)
    {
        int lines = 0;
        bool sawDamage = false;
        long lastGoodLine = Stopwatch.GetTimestamp();
        long lastByte = lastGoodLine;
        while (Stopwatch.GetElapsedTime(lastGoodLine) < Wait)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = link.Read(_received);
            if (count == 0 && sawDamage && Stopwatch.GetElapsedTime(lastByte) >= patience.AfterDamage)
            {
                IsBroken = false;
                break;
            }

            lastByte = count > 0 ? Stopwatch.GetTimestamp() : lastByte;
            for (int i = 0; i < count; i++)
            {
                LineState state = _line.Add(_received[i]);
                if (state != LineState.Checked || _line.Tag != _tag)
                {
                    // A reply without a tag is the logger's word that it could not read the request.
                    sawDamage |= state != LineState.Partial && _line.Tag == Wire.NoTag;
                    continue;
                }

                lastGoodLine = lastByte;
                string text = Encoding.ASCII.GetString(_line.Bytes, _line.Position, _line.End - _line.Position);
                if (text.StartsWith("ok ", StringComparison.Ordinal) || text.StartsWith("error ", StringComparison.Ordinal))
                {
                    IsBroken = false;
                    return Close(text, lines);
                }

                if (++lines > Wire.MaxRecordsPerReply || !takeLine(_line))
                {
                    throw new IOException($"the reply makes no sense at \"{text}\"");
                }
            }
        }

        throw sawDamage ? new IOException("what comes back is damaged, or not from a Sunlog logger") : new SilenceException();
    }

    private static Dictionary<Closing, long> Close(string text, int lines)
    {
        string[] words = text.Split(' ');
        if (words[0] == "error")
        {
            throw new RefusedException(words[1], string.Join(' ', words.Skip(2)));
        }

        var numbers = new Dictionary<Closing, long>();
        foreach (string[] pair in words.Skip(1).Select(word => word.Split('=')))
        {
            if (pair is [var name, var value] && Enum.TryParse(name, ignoreCase: true, out Closing closing) && long.TryParse(value, out long number))
            {
                numbers[closing] = number;
            }
        }

        return numbers.GetValueOrDefault(Closing.Lines, -1) == lines ? numbers : throw new IOException("part of the reply was damaged");
    }
}

/// <summary>The logger understood the request and said no.</summary>
internal sealed class RefusedException(string code, string reason) : Exception($"The logger refused: {reason}.")
{
    /// <summary>Whether a read of the logger's storage failed, which may well succeed the next time.</summary>
    public bool IsPassing { get; } = code is "again";

    /// <summary>Whether the fault lies with the values that were sent.</summary>
    public bool IsBadInput { get; } = code is "key" or "range" or "wifi" or "adc-table" or "modbus" or "address" or "sensitivity";
}
