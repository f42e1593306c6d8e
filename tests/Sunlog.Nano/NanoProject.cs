using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Sunlog.Nano;

/// <summary>An assembly of a package. Its path starts at the package's folder: <c>id.version/lib/name.dll</c>.</summary>
internal sealed record Library(string Name, string PackagePath);

/// <summary>An .nfproj as MSBuild evaluates it, which needs neither its packages nor nanoFramework's project system.</summary>
internal sealed partial record NanoProject(string AssemblyName, string OutputType, IReadOnlyList<string> Sources, IReadOnlyList<Library> Libraries)
{
    public static string Esp32 => Path.Combine(Tool.Repository, "firmware", "Sunlog.Esp32", "Sunlog.Esp32.nfproj");

    public static string Tests => Path.Combine(Tool.Repository, "tests", "Sunlog.Nano.Tests", "Sunlog.Nano.Tests.nfproj");

    public static NanoProject Load(string path)
    {
        string[] query = ["msbuild", path, "-nologo", "-getProperty:AssemblyName,OutputType", "-getItem:Compile,Reference"];
        JsonNode project = JsonNode.Parse(Tool.Require(Tool.Dotnet, query))!;
        return new NanoProject(
            (string)project["Properties"]![nameof(AssemblyName)]!,
            (string)project["Properties"]![nameof(OutputType)]!,
            [.. project["Items"]!["Compile"]!.AsArray().Select(item => (string)item!["FullPath"]!)],
            [.. project["Items"]!["Reference"]!.AsArray().Select(item => LibraryOf(item!))]);
    }

    /// <summary>The methods that the launcher must report on.</summary>
    public IReadOnlyList<string> TestNames() =>
        [.. Sources.SelectMany(source => TestMethod().Matches(File.ReadAllText(source))).Select(match => match.Groups[1].Value)];

    private static Library LibraryOf(JsonNode reference)
    {
        string[] hintPath = ((string)reference["HintPath"]!).Split('\\', '/');
        return new Library((string)reference["Identity"]!, Path.Combine(hintPath[^3..]));
    }

    [GeneratedRegex(@"\[(?:TestMethod|Setup|Cleanup)\][^(]*?(\w+)\(")]
    private static partial Regex TestMethod();
}
