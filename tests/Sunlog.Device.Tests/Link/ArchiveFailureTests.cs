using Sunlog.Stations;

namespace Sunlog.Device.Tests;

public class ArchiveFailureTests
{
    [Theory]
    [InlineData("PRAGMA query_only = 1", "may not be written")]
    [InlineData("PRAGMA max_page_count = 1", "disk is full")]
    public void An_archive_that_takes_nothing_more_says_why_in_plain_words(string limit, string reason)
    {
        using var folder = new ScratchFolder();
        string path = folder.PathOf("stations.db");
        using var archive = Archive.OpenOrCreate(path);
        Database database = archive.Database;
        database.Number(limit);
        IOException failure = Assert.Throws<IOException>(() => database.Write(() => database.Execute("CREATE TABLE more AS SELECT zeroblob(100000)")));
        Assert.StartsWith(path, failure.Message, StringComparison.Ordinal);
        Assert.Contains(reason, failure.Message, StringComparison.Ordinal);
    }
}
