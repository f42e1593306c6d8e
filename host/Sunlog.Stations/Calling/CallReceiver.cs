using System.Collections.Concurrent;
using System.Diagnostics;

namespace Sunlog.Stations;

/// <summary>An HTTP status, and with 200 the signed answer.</summary>
internal sealed record CallReply(int Status, byte[] Body)
{
    public static CallReply Malformed { get; } = new(400, []);

    public static CallReply Refused { get; } = new(403, []);

    public static CallReply TooSoon { get; } = new(429, []);

    public static CallReply NotStored { get; } = new(503, []);
}

/// <summary>
/// Answers the bodies that loggers post, from any number of threads. Only a signed message in its turn reaches the archive's writer.
/// Any other costs a look-up in memory and an HMAC, and causes a read of the archive at most a few times a second.
/// </summary>
internal sealed class CallReceiver : IDisposable
{
    /// <summary>An unknown key is looked for in the archive again after so long. Enrolling waits longer before the logger gets it.</summary>
    public static readonly TimeSpan KeysAge = TimeSpan.FromMilliseconds(250);

    /// <summary>A logger's messages are stored at least this far apart.</summary>
    private static readonly TimeSpan Spacing = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan RecheckAge = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LogAgainAfter = TimeSpan.FromHours(1);

    private readonly string _archivePath;
    private readonly Action<string> _log;
    private readonly CallWriter _writer;
    private readonly RefusalNotes _refusals;
    private readonly ConcurrentDictionary<(long Board, string Subject), long> _logged = [];
    private readonly Lock _gate = new();
    private volatile ILookup<long, KeyLine> _lines = Array.Empty<KeyLine>().ToLookup(line => line.Key.Board);
    private Task _loading = Task.CompletedTask;
    private long _loadedAt;

    /// <param name="archivePath">It must exist.</param>
    /// <param name="log">Is told of failures and notices, of each kind once an hour.</param>
    public CallReceiver(string archivePath, Action<string> log)
    {
        (_archivePath, _log) = (archivePath, log);
        LoadKeys();
        _writer = new CallWriter(archivePath, log);
        _refusals = new RefusalNotes(archivePath, log);
    }

    /// <param name="body">As it came.</param>
    /// <param name="onTurn">Is told when the message has proved to be a logger's next, and will take longer.</param>
    public async Task<CallReply> AnswerAsync(byte[] body, Action? onTurn = null)
    {
        if (CallMessage.BoardOf(body) is not { } board)
        {
            return CallReply.Refused;
        }

        try
        {
            if (!_lines[board].Any(line => line.Key.Key!.HasSigned(body)))
            {
                await FreshKeysAsync();
            }

            KeyLine? signer = _lines[board].FirstOrDefault(line => line.Key.Key!.HasSigned(body));
            if (signer is null && _lines.Contains(board))
            {
                _refusals.Add(board);
            }

            return signer is null ? CallReply.Refused : await AnswerAsync(signer, body, onTurn);
        }
        catch (Exception failure)
        {
            Log(0, failure.GetType().Name, $"A call could not be stored. {failure.Message}");
            return CallReply.NotStored;
        }
    }

    public void Dispose()
    {
        _writer.Dispose();
        _refusals.Dispose();
    }

    private async Task<CallReply> AnswerAsync(KeyLine line, byte[] body, Action? onTurn)
    {
        CallMessage? message = TryRead(line.Key, body);
        if (message is null)
        {
            return CallReply.Malformed;
        }

        CallOutcome? outcome = message.Turn == line.Turn ? null : await RecheckAsync(line, message.Status);

        // The turn in memory is behind the archive's after a restore.
        if (message.Turn == (outcome?.Turn ?? line.Turn))
        {
            if (!line.TryBegin())
            {
                return CallReply.TooSoon;
            }

            onTurn?.Invoke();
            outcome = await TakeAsync(line, message);
        }

        if (outcome is null)
        {
            return CallReply.Refused;
        }

        // A record that is asked for again must be one that the logger has.
        long Newest(RecordKind kind) => Math.Max(0, message.Status.End(kind) - 1);
        long Wanted(RecordKind kind) => outcome.IsTaken ? outcome.Wanted[(int)kind] : Math.Min(outcome.Wanted[(int)kind], Newest(kind));
        return new CallReply(200, message.Answer(line.Key.Key!, outcome.Turn, outcome.IsTaken, Wanted));
    }

    private CallMessage? TryRead(EnrolledKey key, byte[] body)
    {
        try
        {
            return CallMessage.Read(body, key.Key!, DateTimeOffset.UtcNow);
        }
        catch (InvalidDataException malformed)
        {
            Log(key.Board, nameof(malformed), malformed.Message);
            return null;
        }
    }

    private async Task<CallOutcome?> TakeAsync(KeyLine line, CallMessage message)
    {
        CallOutcome? outcome = null;
        try
        {
            TimeSpan early = Spacing - Stopwatch.GetElapsedTime(line.BeganAt);
            await Task.Delay(early > TimeSpan.Zero ? early : TimeSpan.Zero);
            line.BeganAt = Stopwatch.GetTimestamp();
            outcome = await _writer.TakeAsync(line.Key, message);
            outcome?.Notices.ToList().ForEach(notice => Log(line.Key.Board, string.Concat(notice.Where(char.IsLetter)), notice));
            return outcome;
        }
        finally
        {
            line.End(outcome?.Turn);
        }
    }

    /// <summary>Replays share one reading of the archive, and never wait in the writer's queue.</summary>
    private Task<CallOutcome?> RecheckAsync(KeyLine line, StationStatus status) => line.Recheck(status.LogId, RecheckAge, () =>
    {
        using var archive = Archive.Open(_archivePath);
        return archive.Database.Read(() => archive.Enrolments.Current(line.Key) is { } key ? CallIntake.Recheck(archive, key, status) : null);
    });

    private Task FreshKeysAsync()
    {
        lock (_gate)
        {
            if (_loading.IsCompleted && Stopwatch.GetElapsedTime(_loadedAt) > KeysAge)
            {
                _loadedAt = Stopwatch.GetTimestamp();
                _loading = Task.Run(LoadKeys);
            }

            return _loading;
        }
    }

    private void LoadKeys()
    {
        using var archive = Archive.Open(_archivePath);
        KeyLine LineOf(EnrolledKey key) => _lines[key.Board].FirstOrDefault(line => line.Key.EnrolledAt == key.EnrolledAt) ?? new KeyLine(key);
        _lines = archive.Enrolments.All().Where(key => key.Key is not null).Select(LineOf).ToLookup(line => line.Key.Board);
    }

    private void Log(long board, string subject, string message)
    {
        if (!_logged.TryGetValue((board, subject), out long last) || Stopwatch.GetElapsedTime(last) > LogAgainAfter)
        {
            _logged[(board, subject)] = Stopwatch.GetTimestamp();
            _log(board == 0 ? message : $"Board {StationWords.Board(board)}: {message}");
        }
    }
}
