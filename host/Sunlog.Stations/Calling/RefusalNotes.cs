using System.Diagnostics;

namespace Sunlog.Stations;

/// <summary>
/// Tells the archive that a message in an enrolled logger's name was refused. Anyone can send such a message, so that is done
/// apart from the callers, once an hour for a board at most, and only while the logger's own calls fail to come.
/// </summary>
/// <param name="archivePath">The collector's archive.</param>
/// <param name="log">Is told of what is noted, and of a failure to note it.</param>
internal sealed class RefusalNotes(string archivePath, Action<string> log) : IDisposable
{
    private static readonly TimeSpan AgainAfter = TimeSpan.FromHours(1);

    private readonly Lock _gate = new();
    private readonly Dictionary<long, long> _lookedAt = [];
    private Task _work = Task.CompletedTask;

    /// <summary>Returns at once. The board must be an enrolled one, which bounds the work and the memory.</summary>
    public void Add(long board)
    {
        lock (_gate)
        {
            if (!_lookedAt.TryGetValue(board, out long last) || Stopwatch.GetElapsedTime(last) > AgainAfter)
            {
                _lookedAt[board] = Stopwatch.GetTimestamp();
                _work = _work.ContinueWith(_ => TryNote(board), TaskScheduler.Default);
            }
        }
    }

    public void Dispose() => _work.Wait();

    private static bool HasMissedACall(List<EnrolledKey> keys, DateTimeOffset now) =>
        keys is [.., var newest] && now - EnrolledKey.DueSince(keys) > TimeSpan.FromMinutes(2 * newest.Minutes);

    private void TryNote(long board)
    {
        try
        {
            using var archive = Archive.Open(archivePath);
            DateTimeOffset now = DateTimeOffset.UtcNow;
            if (!HasMissedACall(archive.Enrolments.Of(board), now))
            {
                return;
            }

            log($"Board {StationWords.Board(board)}: A message in its name was refused, since it is not signed with its key.");
            if (archive.Logs.All().FindLast(each => each.Board == board && each.StationId is not null) is { } known)
            {
                archive.Database.Write(() => archive.Contacts.NoteRefusal(known.Id, now));
            }
        }
        catch (Exception failure)
        {
            log($"A refused call could not be noted. {failure.Message}");
        }
    }
}
