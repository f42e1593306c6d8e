using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Sunlog.Cli.Tests;

/// <summary>Holds each host project and the device code to the order of folders that docs/reference/architecture.md gives for it.</summary>
public sealed partial class FloorTests
{
    private static readonly Dictionary<string, string> DeviceFolders = new()
    {
        ["Sunlog.Core"] = "shared",
        ["Sunlog.Logger"] = "firmware/Sunlog.Logger",
    };

    public static TheoryData<string> Projects => [.. HostProjects(), .. DeviceFolders.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Each_folder_uses_only_those_below_it(string project)
    {
        using ModuleDefinition module = Compiled(project);
        string folder = DeviceFolders.GetValueOrDefault(project, $"host/{project}");

        List<string> faults = Faults(module, SourceFile.In(folder), FloorsOf(project));

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Fact]
    public void A_planted_call_to_a_higher_floor_is_found()
    {
        using ModuleDefinition module = Compiled("Sunlog.Analysis");
        MethodDefinition low = module.GetType("Sunlog.Analysis.Spread").Methods.First(method => method.HasBody);
        MethodDefinition high = module.GetType("Sunlog.Analysis.Catalogue").Methods.First(method => method.Name == "get_Linear");
        low.Body.Instructions.Add(Instruction.Create(OpCodes.Call, high));

        List<string> faults = Faults(module, SourceFile.In("host/Sunlog.Analysis"), FloorsOf("Sunlog.Analysis"));

        Assert.Contains("Numerics/Spread.cs uses Catalogue, which is on the higher floor Models.", faults);
    }

    [Theory]
    [InlineData("Numerics/Planted.cs", "Numerics/Planted.cs uses ModelFileWriter, which is on the higher floor Estimation.")]
    [InlineData("Attic/Planted.cs", "Attic/Planted.cs is on no floor: add its folder to the table in docs/reference/architecture.md.")]
    public void A_planted_constant_of_a_higher_floor_and_an_unlisted_folder_are_found(string path, string fault)
    {
        using ModuleDefinition module = Compiled("Sunlog.Analysis");
        var planted = new SourceFile(path, "internal static class Planted { const int Version = ModelFileWriter.Version; }");

        List<string> faults = Faults(module, [.. SourceFile.In("host/Sunlog.Analysis"), planted], FloorsOf("Sunlog.Analysis"));

        Assert.Equal([fault], faults);
    }

    [Fact]
    public void No_host_type_shares_its_name_with_another_or_with_a_device_type()
    {
        List<(string Type, string Path)> Declared(string folder) =>
            [.. SourceFile.In(folder).SelectMany(file => file.Types.Select(type => (type, $"{folder}/{file.Path}")))];

        // A further part of a partial type lies in Type.Part.cs.
        var host = Declared("host").Where(each => !Path.GetFileNameWithoutExtension(each.Path).StartsWith($"{each.Type}.", StringComparison.Ordinal)).ToList();
        var device = Declared("shared").Concat(Declared("firmware")).DistinctBy(each => each.Type).ToList();
        string[] shared = [.. host.Concat(device).GroupBy(each => each.Type, each => each.Path)
            .Where(paths => paths.Count() > 1)
            .Select(paths => $"{paths.Key}: {string.Join(", ", paths)}")];

        Assert.Contains(device, each => each.Type == "Crc24");
        Assert.True(shared.Length == 0, string.Join('\n', shared));
    }

    private static IEnumerable<string> HostProjects() => Directory.GetDirectories(Repository.PathOf("host")).Select(Path.GetFileName);

    private static ModuleDefinition Compiled(string project) =>
        ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, project == "Sunlog.Cli" ? "sunlog.dll" : $"{project}.dll"));

    /// <summary>From the ground up: folders, single files, and <c>*.cs</c> for the other files at the project's top.</summary>
    private static List<string> FloorsOf(string project)
    {
        string page = Repository.PathOf("docs/reference/architecture.md");
        string row = Assert.Single(File.ReadLines(page), line => line.StartsWith($"| `{project}` |", StringComparison.Ordinal));
        return [.. Quoted().Matches(row).Skip(1).Select(floor => floor.Groups[1].Value)];
    }

    private static List<string> Faults(ModuleDefinition module, List<SourceFile> files, List<string> floors)
    {
        int FloorOf(SourceFile file) =>
            floors.IndexOf(floors.Contains(file.Path) || file.Path.Contains('/') ? file.Path.Split('/')[0] : "*.cs");

        List<string> faults =
        [
            .. files.Where(file => FloorOf(file) < 0)
                .Select(file => $"{file.Path} is on no floor: add its folder to the table in docs/reference/architecture.md."),
            .. floors.Where((_, floor) => !files.Any(file => FloorOf(file) == floor)).Select(floor => $"The floor {floor} has no file."),
        ];
        ILookup<string, SourceFile> homes = files.SelectMany(file => file.Types, (file, type) => (file, type)).ToLookup(each => each.type, each => each.file);
        ILookup<string, TypeDefinition> compiled = module.Types.Where(IsWritten).ToLookup(TypeUses.TopLevelName);
        faults.AddRange(compiled.Where(type => !homes.Contains(type.Key)).Select(type => $"The declaration of {type.Key} was not found."));
        foreach (SourceFile file in files.Where(file => FloorOf(file) >= 0))
        {
            IEnumerable<string> used = file.Types.SelectMany(type => compiled[type]).SelectMany(TypeUses.Of).Union(OwnersOfConstants(file, compiled));
            faults.AddRange(
                from type in used
                from home in homes[type]
                where FloorOf(home) > FloorOf(file)
                select $"{file.Path} uses {type}, which is on the higher floor {floors[FloorOf(home)]}.");
        }

        return faults;
    }

    private static bool IsWritten(TypeDefinition type) => type.Namespace.StartsWith("Sunlog", StringComparison.Ordinal);

    /// <summary>The compiler copies a constant into the code that uses it, so only the source shows whose it was.</summary>
    private static IEnumerable<string> OwnersOfConstants(SourceFile file, ILookup<string, TypeDefinition> compiled) =>
        from access in MemberAccess().Matches(file.Code)
        from owner in compiled[access.Groups["type"].Value]
        where owner.Fields.Any(field => field.IsLiteral && field.Name == access.Groups["member"].Value)
        select TypeUses.TopLevelName(owner);

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\b(?<type>[A-Z]\w*)\.(?=(?<member>\w+))")]
    private static partial Regex MemberAccess();
}
