using System.Diagnostics;
using System.Net;

namespace Sunlog.Stations;

/// <summary>Gives a logger and an archive a key that they share, or takes it away.</summary>
internal sealed class Enrolling(string archivePath, CancellationToken cancellation)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);

    /// <summary>The archive gets the key first, since the logger calls at once. An earlier key stays until the logger has the new one.</summary>
    public EnrolledKey Enrol(StationClient client, CollectorUrl collector, int minutes, IPAddress? address)
    {
        StationStatus status = client.Status();
        if (!status.CanCall)
        {
            throw new StationException(
                $"The logger at {client.Origin} has firmware that cannot call a collector. Flash this release's image first.");
        }

        var drawn = CallKey.Draw();
        EnrolledKey key = Change(archive => archive.Enrolments.Add(status.Board, drawn, minutes));
        Wait(2 * CallReceiver.KeysAge);
        try
        {
            client.Enrol(collector, drawn, minutes, address);
        }
        catch (RefusedException)
        {
            Change(archive => archive.Enrolments.Drop(key));
            throw;
        }

        Change(archive => archive.Enrolments.DropEarlier(key));
        return key;
    }

    /// <summary>Waits until the collector has stored a message. Returns null then, and otherwise why none came.</summary>
    public string? AwaitFirstCall(StationClient client, EnrolledKey key, TimeSpan patience)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            CallState? calls = TryCalls(client);
            EnrolledKey? now = Current(key);
            bool isOver = waited.Elapsed >= patience;

            // A young log is there in a moment. An old one goes on arriving after this has ended.
            bool hasBegun = now?.Turn > EnrolledKey.FirstTurn;
            if (now?.CalledAt is not null || (hasBegun && (isOver || waited.Elapsed > 10 * LookEvery)))
            {
                return null;
            }

            // Joining a network takes a while, and the logger calls as soon as it has.
            if (!hasBegun && (isOver || calls is { Failure: not null, Latest: not CallResult.NoNetwork }))
            {
                return calls?.Latest == CallResult.Refused
                    ? "What answers there does not know the key. Check that it is `sunlog serve --collect`, on this very archive."
                    : calls?.Advice ?? $"Nothing came within {StationWords.Duration((long)patience.TotalSeconds)}.";
            }

            Wait(LookEvery);
        }
    }

    /// <summary>Returns whether the archive had a key of any of these boards.</summary>
    public bool Revoke(IEnumerable<long> boards) =>
        Change(archive => boards.Distinct().ToList().ConvertAll(archive.Enrolments.Revoke).Contains(true));

    /// <summary>Its Wi-Fi may be changing over, and the call can come all the same.</summary>
    private static CallState? TryCalls(StationClient client)
    {
        try
        {
            return client.Status().Calls;
        }
        catch (StationException)
        {
            return null;
        }
    }

    private EnrolledKey? Current(EnrolledKey key)
    {
        using var archive = Archive.Open(archivePath);
        return archive.Enrolments.Current(key);
    }

    private void Change(Action<Archive> change) => Change(archive =>
    {
        change(archive);
        return 0;
    });

    private T Change<T>(Func<Archive, T> change)
    {
        using var archive = Archive.OpenOrCreate(archivePath);
        return archive.Database.Write(() =>
        {
            T result = change(archive);
            archive.Contacts.HandOutAddresses();
            return result;
        });
    }

    private void Wait(TimeSpan time)
    {
        cancellation.WaitHandle.WaitOne(time);
        cancellation.ThrowIfCancellationRequested();
    }
}
