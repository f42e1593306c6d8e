using System.Diagnostics;

namespace Sunlog.Stations;

/// <summary>What the collector remembers of one key between messages. It only spares the archive, which has the last word.</summary>
internal sealed class KeyLine(EnrolledKey key)
{
    private readonly Lock _gate = new();

    /// <summary>By the log's number.</summary>
    private readonly Dictionary<long, (long At, Task<CallOutcome?> Outcome)> _rechecks = [];
    private long _turn = key.Turn;
    private bool _isBusy;

    public EnrolledKey Key => key;

    public long Turn => Interlocked.Read(ref _turn);

    /// <summary>The timestamp at which its last message went to the writer.</summary>
    public long BeganAt { get; set; }

    /// <summary>False while another of its messages is being stored.</summary>
    public bool TryBegin() => !Interlocked.Exchange(ref _isBusy, true);

    public void End(long? turn)
    {
        lock (_gate)
        {
            Interlocked.Exchange(ref _turn, turn ?? Turn);
            _rechecks.Clear();
        }

        Interlocked.Exchange(ref _isBusy, false);
    }

    /// <summary>Reads the archive, unless that was done lately and nothing has been stored since.</summary>
    public Task<CallOutcome?> Recheck(long log, TimeSpan mostAge, Func<CallOutcome?> read)
    {
        lock (_gate)
        {
            foreach (long stale in _rechecks.Keys.Where(number => Stopwatch.GetElapsedTime(_rechecks[number].At) > mostAge).ToList())
            {
                _rechecks.Remove(stale);
            }

            if (!_rechecks.TryGetValue(log, out (long At, Task<CallOutcome?> Outcome) recheck))
            {
                _rechecks[log] = recheck = (Stopwatch.GetTimestamp(), Task.Run(read));
            }

            return recheck.Outcome;
        }
    }
}
