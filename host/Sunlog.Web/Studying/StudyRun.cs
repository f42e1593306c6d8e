namespace Sunlog.Web;

/// <summary>A study that runs while its page shows how far it has come.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "A token source without a timer holds nothing to release.")]
internal sealed class StudyRun
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _work;

    /// <param name="order">What is studied.</param>
    /// <param name="link">Its page.</param>
    /// <param name="folder">Takes its files.</param>
    /// <param name="turn">Is held while it runs.</param>
    public StudyRun(StudyOrder order, string link, string folder, SemaphoreSlim turn)
    {
        (Order, Link) = (order, link);
        _work = Task.Run(() => RunAsync(folder, turn));
    }

    public StudyOrder Order { get; }

    public string Link { get; }

    public bool HasEnded => _work.IsCompleted;

    public string Stage { get; private set; } = "Waiting for another study";

    /// <summary>From 0 to 1.</summary>
    public double Share { get; private set; }

    /// <summary>Null while it runs, and if it failed or was cancelled.</summary>
    public StudyResults? Results { get; private set; }

    public string? Failure { get; private set; }

    /// <summary>Ends when the work has stopped.</summary>
    public async Task CancelAsync()
    {
        await _stop.CancelAsync();
        await _work;
    }

    private async Task RunAsync(string folder, SemaphoreSlim turn)
    {
        try
        {
            await turn.WaitAsync(_stop.Token);
            try
            {
                // The work has a thread of its own, or it would keep requests for its progress waiting.
                Results = await Task.Factory.StartNew(
                    () => new StudyResults(Order, folder, (stage, share) => (Stage, Share) = (stage, share), _stop.Token),
                    _stop.Token,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default);
            }
            finally
            {
                turn.Release();
            }
        }
        catch (Exception exception)
        {
            Failure = _stop.IsCancellationRequested ? null : Order.Tell(exception.Message);
        }
    }
}
