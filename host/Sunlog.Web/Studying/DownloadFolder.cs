using System.IO.Compression;

namespace Sunlog.Web;

/// <summary>The files of one study, which stay on disk until they are fetched.</summary>
internal sealed class DownloadFolder(string root)
{
    private readonly Lock _writing = new();

    public string PathOf(string name) => Path.Combine(root, name);

    public FileReply Stored(string name) => new(Path.GetFileName(name), target =>
    {
        using var stream = new FileStream(PathOf(name), FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        stream.CopyTo(target);
    });

    public FileReply Add(string name, Action<Stream> write)
    {
        lock (_writing)
        {
            using FileStream stream = File.Create(PathOf(name));
            write(stream);
        }

        return Stored(name);
    }

    /// <summary>All that has been written so far.</summary>
    public void Zip(Stream target)
    {
        lock (_writing)
        {
            ZipFile.CreateFromDirectory(root, target);
        }
    }
}
