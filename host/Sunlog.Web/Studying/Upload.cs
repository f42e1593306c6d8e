using System.Text;

namespace Sunlog.Web;

/// <summary>Dropped files, in a folder of their own. They are the only files that a request can have read.</summary>
internal sealed class Upload(string folder)
{
    /// <summary>Some years of daily files.</summary>
    private const int MostFiles = 4000;
    private const int MostNameBytes = 255;

    private readonly SortedSet<string> _names = new(StringComparer.Ordinal);

    public static string TooLarge { get; } = $"The files may have {Limits.FileBytes >> 30} GiB together. Split them by year, and use the command line.";

    /// <summary>As the user knows them, in the order in which a shell would list them.</summary>
    public IReadOnlyCollection<string> Names => _names;

    public async Task ReceiveAsync(WebCall call)
    {
        try
        {
            Directory.CreateDirectory(folder);
            await call.ReadFilesAsync(Limits.FileBytes, TooLarge, claimed => File.Create(Admit(claimed)));
        }
        catch (IOException failure) when (failure is not Microsoft.AspNetCore.Http.BadHttpRequestException)
        {
            throw new WebRefusal(507, "The server has no room for these files in its temporary folder. Make room, or use the command line.");
        }

        if (_names.Count == 0)
        {
            throw new InputException("No file came. Choose one or more station files.");
        }
    }

    public string PathOf(string name) => _names.Contains(name)
        ? Path.Combine(folder, name)
        : throw new InputException($"{Wording.Quote(name)} is not among the dropped files. Drop it together with them.");

    /// <summary>The name of a saved recipe among the files.</summary>
    public string? FindRecipe() => _names.FirstOrDefault(name => OutputKind.Of(PathOf(name)) == "a recipe");

    /// <summary>The reader's words, with each file called as the user knows it.</summary>
    public string Retell(string text) => text.Replace(folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    /// <summary>The source as a command would give it that was run in the user's own folder.</summary>
    public Source Retell(Source source) => source with
    {
        Inputs = [.. source.Inputs.Select(Retell)],
        Findings = [.. source.Findings.Select(finding => finding with { Message = Retell(finding.Message) })],
    };

    private Input Retell(Input input)
    {
        var named = new Input(Retell(input.Path), input.Open) { Packing = input.Packing };
        named.Account.AddRange(input.Account.Select(Retell));
        named.Stations.UnionWith(input.Stations);
        return named;
    }

    private string Admit(string claimed)
    {
        string name = FileNames.Safe(claimed[(claimed.LastIndexOfAny(['/', '\\']) + 1)..]);
        string path = Path.GetFullPath(Path.Combine(folder, name));

        // Windows takes a name such as CON for a device, whatever the folder.
        bool isPossible = Path.GetDirectoryName(path) == folder && Encoding.UTF8.GetByteCount(name) <= MostNameBytes;
        string? fault = !isPossible ? $"No file can be called {Wording.Quote(name)} here. Rename it."
            : File.Exists(path) ? $"Two files are called {Wording.Quote(name)}. Rename one."
            : _names.Count == MostFiles ? $"At most {MostFiles} files can be dropped at once. Use the command line for more."
            : null;
        _names.Add(fault is null ? name : throw new InputException(fault));
        return path;
    }
}
