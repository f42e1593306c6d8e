namespace Sunlog.Stations;

/// <summary>How the pull from one address or folder ended: with a result, or with the reason for its failure.</summary>
internal sealed record Visit(string Origin, PullResult? Result, string? Failure)
{
    /// <summary>The station that was pulled or should have been, if the archive knows it.</summary>
    public ArchivedStation? Station { get; init; } = Result?.Station;
}

/// <summary>Pulls several loggers at once, each on its own thread and its own connection to the archive.</summary>
internal static class Round
{
    /// <summary>Those of all stations but the retired.</summary>
    public static List<StationAddress> Addresses(Archive archive) =>
        [.. archive.Stations.All().Where(station => !station.IsRetired).Select(station => station.Address).OfType<string>().Select(StationAddress.Parse)];

    /// <summary>The stations that have had a logger and are not retired, but that neither call nor can be reached by a round.</summary>
    public static List<ArchivedStation> WithoutAddress(Archive archive) =>
    [
        .. archive.Stations.All()
            .Where(station => station is { IsRetired: false, Address: null } && archive.Logs.At(station.Id).Count > 0)
            .Where(station => !archive.Enrolments.IsCalledFrom(station.Id)),
    ];

    public static Task<Visit[]> PullAsync(
        string archivePath, IEnumerable<StationAddress> addresses, Func<StationAddress, Action<double>?> progressOf,
        CancellationToken cancellation, Patience? patience = null) =>
        Task.WhenAll(addresses.Select(address => Task.Factory.StartNew(
            () => PullOne(archivePath, address, progressOf(address), cancellation, patience),
            cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

    /// <summary>A logger that fails is named with its last good pull, and the failure is kept for the alerts.</summary>
    public static Visit PullOne(string archivePath, StationAddress address, Action<double>? progress, CancellationToken cancellation, Patience? patience = null)
    {
        using var client = new StationClient(address, cancellation, patience);
        using var archive = Archive.Open(archivePath);
        var pull = new Pull(client, archive, progress);
        try
        {
            return new Visit(address.Text, pull.Run(), null);
        }
        catch (Exception exception) when (exception is StationException or RefusedException)
        {
            ArchivedStation? Expected() =>
                archive.Stations.All().FirstOrDefault(station => pull.StationId is { } id ? station.Id == id : station.Address == address.Text);
            ArchivedStation? failed = Expected() is null ? null : archive.Database.Write(() =>
                Expected() is { } station ? archive.Stations.Save(station with { Failure = exception.Message }) : null);
            string failure = failed is null ? exception.Message : $"{failed.Name}: {exception.Message} {failed.LastPullInWords}";
            return new Visit(address.Text, null, failure) { Station = failed };
        }
    }
}
