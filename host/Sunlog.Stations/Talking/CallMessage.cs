namespace Sunlog.Stations;

/// <summary>The records of one kind in a message.</summary>
/// <param name="Kind">Which log they are of.</param>
/// <param name="From">The sequence number from which the logger looked.</param>
/// <param name="Batch">What it found, and where to go on.</param>
internal sealed record SentRecords(RecordKind Kind, long From, Batch Batch);

/// <summary>What a logger posts to its collector; docs/specifications/protocol.md specifies it.</summary>
/// <param name="Turn">The message counts only if this is the collector's turn for the logger.</param>
/// <param name="Nonce">For the answer.</param>
/// <param name="Status">As the logger would have answered <c>status</c>.</param>
/// <param name="Faults">A bit for each <see cref="Fault"/>, as in <c>live</c>.</param>
/// <param name="Sent">In the order sent, which begins with the settings.</param>
internal sealed record CallMessage(long Turn, long Nonce, StationStatus Status, long Faults, IReadOnlyList<SentRecords> Sent)
{
    public const string Path = "/call";

    /// <summary>So much of a body is enough for <see cref="BoardOf"/>.</summary>
    public const int OpeningBytes = CallWire.SignatureLineBytes + 80;

    /// <summary>The board that a body claims to come from, by which its key is found. Null if it is no call. Nothing is checked yet.</summary>
    public static long? BoardOf(ReadOnlySpan<byte> body)
    {
        ReadOnlySpan<byte> lines = body[Math.Min(body.Length, CallWire.SignatureLineBytes)..Math.Min(body.Length, OpeningBytes)];
        var line = new LineReader();
        return TakeLine(ref lines, line) && TakeOpening(line) is { } opening ? opening.Board : null;
    }

    /// <summary>Null unless the key has signed the body. Only then is it parsed.</summary>
    /// <exception cref="InvalidDataException">It is signed, but breaks the specification.</exception>
    public static CallMessage? Read(ReadOnlySpan<byte> body, CallKey key, DateTimeOffset receivedAt)
    {
        if (body.Length > CallWire.MaxBody || !key.HasSigned(body))
        {
            return null;
        }

        ReadOnlySpan<byte> lines = body[CallWire.SignatureLineBytes..];
        var line = new LineReader();
        if (!TakeLine(ref lines, line) || TakeOpening(line) is not var (board, turn, nonce))
        {
            throw Malformed($"does not begin as a call of version {CallWire.Version}");
        }

        var values = new NamedValues(StatusField.Names);
        var live = new NamedValues(LiveField.Names);
        List<(RecordKind Kind, Record Record)> open = [];
        List<SentRecords> sent = [];
        while (!lines.IsEmpty)
        {
            bool isSound = TakeLine(ref lines, line) && FirstWord(line) switch
            {
                "faults" => live.Take(line),
                "sent" => TakeSent(line, open, sent),
                var word when KindOf(word) is { } kind => TakeRecord(line, kind, open),
                _ => values.Take(line),
            };
            if (!isSound)
            {
                throw Malformed("has a line that makes no sense");
            }
        }

        var status = new StationStatus(values, receivedAt);
        bool isKnown = values[StatusField.Protocol] == Wire.Version && values[StatusField.Format] == Layout.FormatVersion;
        if (!isKnown || status.Board != board)
        {
            throw Malformed("has a status of another version or board");
        }

        if (open.Count > 0 || sent.Exists(records => records.Batch.Next > status.End(records.Kind)))
        {
            throw Malformed("has records that it does not account for");
        }

        return new CallMessage(turn, nonce, status, live[LiveField.Faults] ?? 0, sent);
    }

    /// <summary>The body of the answer. Send it only once all that was taken is committed.</summary>
    /// <param name="key">The logger's.</param>
    /// <param name="nextTurn">The turn that the logger's next message must name; 1 or more.</param>
    /// <param name="isTaken">Whether this message came in its turn.</param>
    /// <param name="wanted">The next sequence number that the collector wants of each kind.</param>
    public byte[] Answer(CallKey key, long nextTurn, bool isTaken, Func<RecordKind, long> wanted)
    {
        long[] numbers = [CallWire.Version, Nonce, nextTurn, isTaken ? 1 : 0, .. Enum.GetValues<RecordKind>().Select(wanted)];
        return key.Sign(Encoding.ASCII.GetBytes($"{CallWire.Words.At((int)CallWord.Answer)} {string.Join(' ', numbers)}\n"));
    }

    private static InvalidDataException Malformed(string how) => new($"The logger's message {how}.");

    private static bool TakeLine(ref ReadOnlySpan<byte> lines, LineReader line)
    {
        int length = lines.IndexOf((byte)'\n') + 1;
        LineState state = LineState.Partial;
        foreach (byte value in lines[..length])
        {
            if (state != LineState.Partial)
            {
                return false;
            }

            state = line.Add(value);
        }

        lines = lines[length..];
        return state == LineState.Typed;
    }

    private static string FirstWord(LineReader line)
    {
        ReadOnlySpan<byte> rest = line.Bytes.AsSpan(line.Position..line.End);
        int end = rest.IndexOfAny(" ="u8);
        return Encoding.ASCII.GetString(end < 0 ? rest : rest[..end]);
    }

    private static RecordKind? KindOf(string word) => Enum.GetValues<RecordKind>().Cast<RecordKind?>().FirstOrDefault(kind => kind!.Value.Name() == word);

    private static (long Board, long Turn, long Nonce)? TakeOpening(LineReader line) =>
        line.TakeWord(CallWire.Words) == (int)CallWord.Call
        && line.TakeNumber(CallWire.Version, CallWire.Version, out _)
        && line.TakeNumber(1, long.MaxValue, out long board)
        && line.TakeNumber(0, long.MaxValue, out long turn)
        && line.TakeNumber(0, int.MaxValue, out long nonce)
            ? (board, turn, nonce)
            : null;

    private static bool TakeRecord(LineReader line, RecordKind kind, List<(RecordKind Kind, Record Record)> open)
    {
        var record = new Record(Layout.Of(kind));
        open.Add((kind, record));
        return Wire.TakeRecord(line, kind, record);
    }

    /// <summary>Closes the open records, which must all be of its kind, in order and within its numbers.</summary>
    private static bool TakeSent(LineReader line, List<(RecordKind Kind, Record Record)> open, List<SentRecords> sent)
    {
        line.TakeWord(CallWire.Words);
        var kind = (RecordKind)line.TakeWord(Wire.Kinds);
        if (!Enum.IsDefined(kind) || sent.Exists(earlier => earlier.Kind == kind)
            || !line.TakeNumber(0, int.MaxValue, out long from)
            || !line.TakeNumber(from + 1, int.MaxValue, out long next)
            || !line.TakeNumber(0, int.MaxValue, out long first))
        {
            return false;
        }

        long least = from;
        foreach ((RecordKind own, Record record) in open)
        {
            if (own != kind || record[Layout.Sequence] < least || record[Layout.Sequence] >= next)
            {
                return false;
            }

            least = record[Layout.Sequence] + 1;
        }

        sent.Add(new SentRecords(kind, from, new Batch(open.ConvertAll(each => each.Record), next, first)));
        open.Clear();
        return true;
    }
}
