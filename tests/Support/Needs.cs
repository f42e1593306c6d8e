namespace Sunlog.Tests;

/// <summary>Things outside the checkout. A test skips without them, except in CI, where it fails.</summary>
internal static class Needs
{
    /// <summary>The path of a real station file under <c>../shared/data</c>.</summary>
    public static string Data(string relativePath)
    {
        string path = Repository.PathOf(Path.Combine("..", "shared", "data", relativePath));
        That(Path.Exists(path), $"The real station file ../shared/data/{relativePath} is not beside this checkout.");
        return path;
    }

    /// <summary>The path of the first of these programs that is on PATH.</summary>
    public static string Program(params string[] names)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string? path = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        That(path is not null, $"{names[0]} is not on PATH.");
        return path;
    }

    public static void That(bool present, string reason)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("CI") == "true", reason);
        Assert.SkipUnless(present, reason);
    }
}
