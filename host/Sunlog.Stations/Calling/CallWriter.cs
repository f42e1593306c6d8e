using System.Collections.Concurrent;
using System.Diagnostics;

namespace Sunlog.Stations;

/// <summary>The one thread that stores messages. Those that wait together share a transaction, and so one wait for the disk.</summary>
internal sealed class CallWriter : IDisposable
{
    public const int MostWaiting = 256;

    private const int MostAtOnce = 64;

    /// <summary>The archive is closed after such a pause, so that between calls the file alone is whole.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LongestOpen = TimeSpan.FromSeconds(10);

    private readonly BlockingCollection<Job> _jobs = new(MostWaiting);
    private readonly CallIntake _intake = new();
    private readonly string _archivePath;
    private readonly Action<string> _log;
    private readonly Task _work;

    public CallWriter(string archivePath, Action<string> log)
    {
        (_archivePath, _log) = (archivePath, log);
        _work = Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>Ends when the message is committed; with null if its key has been revoked.</summary>
    /// <exception cref="IOException">It was not stored.</exception>
    public Task<CallOutcome?> TakeAsync(EnrolledKey key, CallMessage message)
    {
        var job = new Job(key, message, new(TaskCreationOptions.RunContinuationsAsynchronously));
        return _jobs.TryAdd(job)
            ? job.Done.Task
            : throw new IOException($"{MostWaiting} loggers' messages wait for the archive, and more are turned away.");
    }

    public void Dispose()
    {
        _jobs.CompleteAdding();
        _work.Wait();
        _jobs.Dispose();
    }

    private void Work()
    {
        foreach (Job first in _jobs.GetConsumingEnumerable())
        {
            try
            {
                using var archive = Archive.Open(_archivePath);
                var open = Stopwatch.StartNew();
                for (Job? next = first; next is not null; next = open.Elapsed < LongestOpen && _jobs.TryTake(out Job? job, Pause) ? job : null)
                {
                    Commit(archive, WithOthers(next));
                }
            }
            catch (Exception failure)
            {
                // Opening has failed, and the first caller hears of it; or closing has, when all have had their answers.
                if (!first.Done.TrySetException(failure))
                {
                    _log(failure.Message);
                }
            }
        }
    }

    private List<Job> WithOthers(Job first)
    {
        List<Job> jobs = [first];
        while (jobs.Count < MostAtOnce && _jobs.TryTake(out Job? job))
        {
            jobs.Add(job);
        }

        return jobs;
    }

    private void Commit(Archive archive, List<Job> jobs)
    {
        try
        {
            List<CallOutcome?> outcomes = archive.Database.Write(() => jobs.ConvertAll(job => _intake.Take(archive, job.Key, job.Message)));
            foreach ((Job job, CallOutcome? outcome) in jobs.Zip(outcomes))
            {
                job.Done.SetResult(outcome);
            }
        }
        catch (Exception failure) when (jobs.Count == 1 || ArchiveFailure.IsOfDisk(failure))
        {
            jobs.ForEach(job => job.Done.SetException(failure));
        }
        catch (Exception)
        {
            // One logger's fault must not fail the others.
            jobs.ForEach(job => Commit(archive, [job]));
        }
    }

    private sealed record Job(EnrolledKey Key, CallMessage Message, TaskCompletionSource<CallOutcome?> Done);
}
