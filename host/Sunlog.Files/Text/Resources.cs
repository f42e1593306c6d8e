namespace Sunlog.Files;

/// <summary>The tables that are built into the library.</summary>
internal static class Resources
{
    /// <summary>The name of each table in a folder, and its lines without comments and blank ones.</summary>
    public static IEnumerable<(string Name, string[] Lines)> In(string folder)
    {
        System.Reflection.Assembly library = typeof(Resources).Assembly;
        foreach (string path in library.GetManifestResourceNames().Where(path => path.Split('.')[^3] == folder))
        {
            using var table = new StreamReader(library.GetManifestResourceStream(path)!);
            yield return (path.Split('.')[^2], Array.FindAll(table.ReadToEnd().Split('\r', '\n'), line => line.TrimStart() is [not '#', ..]));
        }
    }
}
