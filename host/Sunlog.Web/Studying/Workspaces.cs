using System.Security.Cryptography;

namespace Sunlog.Web;

/// <summary>All that the server holds for its users. Whatever nobody has looked at for an hour is deleted, and everything at the end.</summary>
internal sealed class Workspaces : IAsyncDisposable
{
    private const int Most = 32;

    public static readonly TimeSpan Lifetime = TimeSpan.FromHours(1);

    /// <summary>As the time of the last use, this is never past.</summary>
    private static readonly DateTimeOffset StillArriving = DateTimeOffset.MaxValue;

    private readonly TemporaryFolder _folder = new();
    private readonly Dictionary<string, (Workspace Workspace, DateTimeOffset UsedAt)> _open = [];

    /// <summary>One study uses every core, and may need much of the memory.</summary>
    private readonly SemaphoreSlim _turn = new(1);
    private readonly TimeProvider _time;
    private readonly ITimer _sweeper;

    public Workspaces(TimeProvider time)
    {
        _time = time;
        _sweeper = time.CreateTimer(_ => Sweep(), null, TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(1));
    }

    /// <summary>Takes in files, and is not deleted before they have all come or failed.</summary>
    public async Task<Workspace> ReceiveAsync(WebCall call)
    {
        Workspace workspace = Open(StillArriving);
        try
        {
            await workspace.Upload.ReceiveAsync(call);
            return Find(workspace.Id);
        }
        catch
        {
            await CloseAsync(workspace);
            throw;
        }
    }

    public Workspace Open() => Open(_time.GetUtcNow());

    public Workspace Find(string id)
    {
        lock (_open)
        {
            if (!_open.TryGetValue(id, out (Workspace Workspace, DateTimeOffset) found))
            {
                throw new WebRefusal(404, "These files and their results have been deleted, as they are after an hour without use and when Sunlog stops.");
            }

            _open[id] = (found.Workspace, _time.GetUtcNow());
            return found.Workspace;
        }
    }

    public Task CloseAsync(Workspace workspace)
    {
        lock (_open)
        {
            return _open.Remove(workspace.Id) ? Task.Run(workspace.DeleteAsync) : Task.CompletedTask;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _sweeper.DisposeAsync();
        await CloseAllAsync(_ => true);
        _folder.Dispose();
    }

    private Workspace Open(DateTimeOffset usedAt)
    {
        // Whoever has the link has the files, so it must not be guessed.
        string id = RandomNumberGenerator.GetHexString(32, lowercase: true);
        lock (_open)
        {
            if (_open.Count >= Most)
            {
                (Workspace oldest, DateTimeOffset lastUse) = _open.Values.MinBy(each => each.UsedAt);
                _ = lastUse != StillArriving
                    ? CloseAsync(oldest)
                    : throw new WebRefusal(429, "Too many sets of files are arriving at once. Try again in a while.");
            }

            var workspace = new Workspace(id, Directory.CreateDirectory(Path.Combine(_folder.Root, id)).FullName, _turn);
            _open[id] = (workspace, usedAt);
            return workspace;
        }
    }

    private void Sweep() => _ = CloseAllAsync(usedAt => _time.GetUtcNow() - usedAt >= Lifetime);

    private Task CloseAllAsync(Func<DateTimeOffset, bool> isDue)
    {
        lock (_open)
        {
            return Task.WhenAll(_open.Values.Where(each => isDue(each.UsedAt)).ToList().ConvertAll(each => CloseAsync(each.Workspace)));
        }
    }
}
