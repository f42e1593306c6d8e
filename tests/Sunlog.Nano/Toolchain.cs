using System.Collections.Generic;
using System.IO;
using System.Linq;

namespace Sunlog.Nano;

/// <summary>The two steps of nanoFramework's build: C# to IL, and IL to a .pe.</summary>
internal sealed class Toolchain(string metadataProcessor, string libraries)
{
    /// <summary>Tells the firmware that it goes into an image without inlining. Without it the logger reports a fault.</summary>
    public const string NoInliningSymbol = "NO_INLINING";

    public static string Output => Path.Combine(Tool.Repository, "artifacts", "nano");

    /// <summary>Returns the path of the copy.</summary>
    public static string CopyWithoutInlining(string assembly)
    {
        string folder = Directory.CreateDirectory(Path.Combine(Output, "not-inlined")).FullName;
        string copy = Path.Combine(folder, Path.GetFileName(assembly));
        File.WriteAllBytes(copy, NanoAssembly.Load(assembly).WithoutInlining().Bytes);
        return copy;
    }

    /// <summary>Returns the .pe files to load: those of the libraries, then the project's own.</summary>
    public IReadOnlyList<string> Build(NanoProject project, params string[] symbols)
    {
        string[] loaded = [.. project.Libraries.Select(library => Find(library, ".pe"))];

        // The launcher is a program, which is loaded but not compiled against.
        Library[] referenced = [.. project.Libraries.Where(library => Path.GetExtension(library.PackagePath) == ".dll")];
        string stem = Path.Combine(Directory.CreateDirectory(Output).FullName, project.AssemblyName);
        string assembly = stem + (project.OutputType == "Exe" ? ".exe" : ".dll");
        File.Delete(stem + ".pe");
        File.Delete(stem + ".bin");

        // In a file, since Windows limits the length of a command line.
        File.WriteAllLines(stem + ".rsp", [
            "-nologo -nostdlib -deterministic -optimize+ -langversion:9.0 -nullable:enable -warnaserror",
            $"-target:{project.OutputType} -out:\"{assembly}\"",
            .. symbols.Select(symbol => $"-define:{symbol}"),
            .. referenced.Select(library => $"-reference:\"{Find(library, ".dll")}\""),
            .. project.Sources.Select(source => $"\"{source}\"")]);
        Tool.Require(Tool.Dotnet, [Tool.Compiler, "-noconfig", $"@{stem}.rsp"]);

        Tool.Require(metadataProcessor, [
            .. referenced.SelectMany(library => new[] { "-loadhints", library.Name, Find(library, ".dll") }),
            "-parse", assembly, "-compile", stem + ".pe", "false"]);
        return File.Exists(stem + ".pe") ? [.. loaded, stem + ".pe"] : throw new IOException($"{metadataProcessor} wrote no {stem}.pe.");
    }

    private string Find(Library library, string extension)
    {
        string inPackage = Path.ChangeExtension(library.PackagePath, extension);
        return new[] { inPackage, library.Name + extension }.Select(path => Path.GetFullPath(Path.Combine(libraries, path))).FirstOrDefault(File.Exists)
            ?? throw new IOException(
                $"{libraries} has neither {inPackage} nor {library.Name}{extension}. Give --libraries the folder that `nuget restore` filled.");
    }
}
