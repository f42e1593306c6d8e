using System.Diagnostics;
using System.Net;

namespace Sunlog.Stations;

/// <summary>Consecutive records as a logger has them.</summary>
/// <param name="Records">In order. Any that are lacking before <paramref name="Next"/> are not on the logger.</param>
/// <param name="Next">Where to go on.</param>
/// <param name="First">The oldest sequence number on the logger's flash.</param>
internal sealed record Batch(IReadOnlyList<Record> Records, long Next, long First)
{
    /// <summary>Whether the logger could not read any of these numbers just now. It may well have them.</summary>
    public bool IsUnread { get; init; }
}

/// <summary>A logger at an address. Each call connects, reconnects and repeats itself as needed.</summary>
internal sealed class StationClient(StationAddress address, CancellationToken cancellation, Patience? patience = null, TimeProvider? time = null)
    : IRecordSource, IDisposable
{
    private const int FirstContactAttempts = 3;
    private const int LeastAttempts = 6;
    private const int LeastSilences = 3;

    /// <summary>Fewer than the refusals in a row after which a logger drops its client.</summary>
    private const int ReadAttempts = 6;

    private readonly Patience _patience = patience ?? Patience.Default;
    private readonly TimeProvider _time = time ?? TimeProvider.System;
    private Conversation? _conversation;
    private StationStatus? _known;
    private bool _isSlow;
    private int _batchSize = Wire.MaxRecordsPerReply;

    public StationAddress Address { get; } = address;

    public string Origin => Address.Text;

    public bool IsCopy => false;

    /// <summary>Failed attempts so far.</summary>
    public int Retries { get; private set; }

    private TimeSpan Wait => _isSlow ? _patience.LongestReply : _patience.Reply;

    /// <summary>A new connection begins by asking for it, and a slow link is spared asking twice.</summary>
    public StationStatus Status()
    {
        StationStatus? before = _known;
        return Persist(conversation => ReferenceEquals(_known, before) ? AskStatus(conversation) : _known!);
    }

    /// <summary>The values of <see cref="LiveField"/>.</summary>
    public NamedValues Live() => Persist(conversation => AskValues(conversation, "live", LiveField.Names));

    /// <summary>The settings in force, without the Wi-Fi password.</summary>
    public Record Settings() => Configuration().Settings;

    /// <summary>The same with those of <see cref="ModbusField"/>, which are all 0 on a logger that has none.</summary>
    public (Record Settings, Record Modbus) Configuration() => Persist(conversation =>
    {
        var settings = new Record(SettingField.StoredLayout);
        var modbus = new Record(ModbusField.Layout);
        conversation.Ask("config", line => TakeSetting(line, settings, modbus));
        return (settings, modbus);
    });

    /// <summary>Some records from a sequence number on: as many as the logger can send in about a second, and fewer while the link is poor.</summary>
    public Batch Records(RecordKind kind, long from, long most)
    {
        for (int attempt = 1; attempt <= ReadAttempts; attempt++)
        {
            try
            {
                return AskRecords(kind, from, most);
            }
            catch (RefusedException refusal) when (refusal.IsPassing)
            {
                Retries++;
                Pause(_patience.AfterDamage * (attempt - 1));
            }
        }

        // A file that stays unreadable must not keep the later ones from being collected. Before the flash's first, it is the whole card.
        long first = AskRecords(kind, int.MaxValue, 1).First;
        long perFile = Layout.Of(kind).PerFile;
        long next = from < first ? first : ((from / perFile) + 1) * perFile;
        return new Batch([], next, first) { IsUnread = true };
    }

    /// <summary>Saves <c>key=value</c> assignments as one change. The draft dies with a connection, so a retry starts over.</summary>
    public void Change(IReadOnlyList<string> assignments) => Persist(conversation =>
    {
        foreach (string request in assignments.Select(assignment => $"set {assignment}").Prepend("set"))
        {
            conversation.Ask(request, _ => false);
        }

        return conversation.Ask("save", _ => false);
    });

    /// <summary>Sets the logger's clock to a time, or else to the host's at the turn of a second.</summary>
    public void SetClock(DateTimeOffset? to = null) => Persist(conversation =>
    {
        DateTimeOffset now = _time.GetUtcNow();
        Thread.Sleep(to is null ? (1000 - now.Millisecond) % 1000 : 0);
        return conversation.Ask($"clock {(to ?? now.AddMilliseconds(999)).ToUnixTimeSeconds()}", _ => false);
    });

    /// <summary>Gives the logger its collector and key in place of any earlier ones. It calls at once.</summary>
    /// <param name="collector">Where it calls.</param>
    /// <param name="key">What it signs with.</param>
    /// <param name="minutes">Between calls.</param>
    /// <param name="address">That of a named collector, until the logger looks it up at night.</param>
    public void Enrol(CollectorUrl collector, CallKey key, int minutes, IPAddress? address)
    {
        if (!Status().CanCall)
        {
            throw new StationException($"The logger at {Address} has firmware that cannot call a collector. Update it first; see docs/reference/firmware.md.");
        }

        string request = $"enrol {collector.Host} {collector.Port} {minutes} {Convert.ToHexString(key.Bytes)} {address}".TrimEnd();
        Persist(conversation => conversation.Ask(request, _ => false));
    }

    /// <summary>Ends the logger's calls and erases its key. A logger that has none stays as it is.</summary>
    public void Revoke()
    {
        if (Status().CanCall)
        {
            Persist(conversation => conversation.Ask("revoke", _ => false));
        }
    }

    /// <summary>Where a logger calls. Ask only one whose status has <see cref="StationStatus.Calls"/>.</summary>
    public CollectorUrl? Collector() => Persist(conversation =>
    {
        byte[] host = new byte[CallWire.MaxHost];
        long port = 0;
        conversation.Ask("collector", line => (CallWord)line.TakeWord(CallWire.Words) switch
        {
            CallWord.Host => line.Take('=') && line.TakeText(host, 0, host.Length),
            CallWord.Port => line.Take('=') && line.TakeNumber(0, ushort.MaxValue, out port),
            _ => true,
        });
        return port == 0 ? null : new CollectorUrl(Uri.EscapeDataString(Encoding.ASCII.GetString(host).TrimEnd('\0')), (int)port);
    });

    public void Dispose()
    {
        _conversation?.Dispose();
        _conversation = null;
    }

    private static NamedValues AskValues(Conversation conversation, string request, WordList names)
    {
        var values = new NamedValues(names);
        conversation.Ask(request, values.Take);
        return values;
    }

    private static bool TakeSetting(LineReader line, Record settings, Record modbus)
    {
        int key = line.TakeWord(SettingField.Names);
        if (key < 0 || !line.Take('='))
        {
            return key < 0;
        }

        if (SettingField.IsText(key))
        {
            return line.TakeText(settings.Text, SettingField.TextStart(key), SettingField.TextCapacity(key));
        }

        (Record record, int field) = ModbusField.IsKey(key) ? (modbus, ModbusField.FieldOf(key)) : (settings, key);
        bool isNumber = line.TakeNumber(record.Layout.Least(field), record.Layout.Most(field), out long value);
        record[field] = value;
        return isNumber;
    }

    private Batch AskRecords(RecordKind kind, long from, long most) => Persist(conversation =>
    {
        int size = _batchSize;
        _batchSize = Math.Max(1, size / 2);
        List<Record> records = [];
        long next = from;
        Dictionary<Closing, long> closing = conversation.Ask($"records {kind.Name()} {from} {Math.Min(size, most)}", line =>
        {
            var record = new Record(Layout.Of(kind));
            records.Add(record);
            bool inOrder = Wire.TakeRecord(line, kind, record) && record[Layout.Sequence] >= next;
            next = record[Layout.Sequence] + 1;
            return inOrder;
        });
        _batchSize = Math.Min(Wire.MaxRecordsPerReply, size + 1 + (size / 4));
        return closing.GetValueOrDefault(Closing.Next, -1) >= next
            ? new Batch(records, closing[Closing.Next], closing.GetValueOrDefault(Closing.First))
            : throw new IOException("the reply does not say where to go on");
    });

    private void Pause(TimeSpan time)
    {
        cancellation.WaitHandle.WaitOne(time);
        cancellation.ThrowIfCancellationRequested();
    }

    private StationStatus AskStatus(Conversation conversation)
    {
        var status = new StationStatus(AskValues(conversation, "status", StatusField.Names), _time.GetUtcNow());
        if (status.Values[StatusField.Protocol] != Wire.Version || status.Values[StatusField.Format] != Layout.FormatVersion)
        {
            throw new StationException(
                $"{Address} speaks protocol {status.Values[StatusField.Protocol]} with format {status.Values[StatusField.Format]}, and this sunlog "
                + $"only protocol {Wire.Version} with format {Layout.FormatVersion}. Update sunlog.");
        }

        if (_known is not null && (_known.Board != status.Board || (_known.LogId != 0 && _known.LogId != status.LogId)))
        {
            throw new StationException($"{Address} was wiped or replaced while it was being read. Run the command again.");
        }

        return _known = status;
    }

    private ILink OpenLink()
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Wait);
        try
        {
            return Address.Open(limit.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new SilenceException();
        }
    }

    /// <summary>After one silence the link is taken for a slow one, and every later wait is the long one.</summary>
    private T Persist<T>(Func<Conversation, T> work)
    {
        long start = Stopwatch.GetTimestamp();
        int silences = 0;
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                if (_conversation is null)
                {
                    // Whoever answers on a new connection must prove to be the same logger.
                    var fresh = new Conversation(OpenLink(), _patience, cancellation) { Wait = Wait };
                    try
                    {
                        AskStatus(fresh);
                        _conversation = fresh;
                    }
                    finally
                    {
                        (_conversation is null ? fresh : null)?.Dispose();
                    }
                }

                return work(_conversation);
            }
            catch (IOException failure)
            {
                Retries++;
                silences += failure is SilenceException ? 1 : 0;
                _isSlow |= failure is SilenceException;
                if (_conversation is { IsBroken: true })
                {
                    Dispose();
                }

                bool hasStalled = (attempt >= LeastAttempts || silences >= LeastSilences) && Stopwatch.GetElapsedTime(start) > _patience.Stall;
                if (_known is null ? attempt >= FirstContactAttempts : hasStalled)
                {
                    string what = _known is null ? "Cannot reach" : "Lost";
                    throw new StationException($"{what} the logger at {Address}: {failure.Message.TrimEnd('.')}.", failure);
                }

                Pause(TimeSpan.FromMilliseconds(Math.Clamp((attempt - 2) * 100, 0, 1000)));
            }
        }
    }
}
