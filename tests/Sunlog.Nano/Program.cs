using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.IO;
using System.Linq;

namespace Sunlog.Nano;

internal static class Program
{
    private const string Usage = """
        Usage: dotnet run --project tests/Sunlog.Nano -- COMMAND

          test --mdp FILE --libraries FOLDER --nanoclr FILE   Run the nanoFramework tests on nanoCLR.
          image --mdp FILE --libraries FOLDER                 Build the deployment image, Sunlog.Esp32.bin.
          expect                                              Write down anew what the scenarios give on .NET.

        --mdp is nanoFramework's metadata processor, and --nanoclr its virtual device.
        --libraries holds the .dll and .pe of each package, side by side or as `nuget restore` lays them out.
        Results go to artifacts/nano.
        """;

    private static int Main(string[] arguments)
    {
        try
        {
            return (arguments.FirstOrDefault(), Options(arguments)) switch
            {
                ("expect", { Count: 0 }) => Expect(),
                ("image", var options) when Are(options, "--mdp", "--libraries") => Image(new Toolchain(options["--mdp"], options["--libraries"])),
                ("test", var options) when Are(options, "--mdp", "--libraries", "--nanoclr") =>
                    Test(new Toolchain(options["--mdp"], options["--libraries"]), options["--nanoclr"]),
                _ => Complain(Usage, 2),
            };
        }
        catch (Exception exception) when (exception is IOException or Win32Exception or UnauthorizedAccessException)
        {
            return Complain(exception.Message, 1);
        }
    }

    private static Dictionary<string, string>? Options(string[] arguments)
    {
        Dictionary<string, string> options = [];
        return arguments.Skip(1).Chunk(2).All(pair => pair.Length == 2 && options.TryAdd(pair[0], pair[1])) ? options : null;
    }

    private static bool Are([NotNullWhen(true)] Dictionary<string, string>? options, params string[] names) =>
        options?.Count == names.Length && names.All(options.ContainsKey);

    private static int Complain(string message, int exitCode)
    {
        Console.Error.WriteLine(message);
        return exitCode;
    }

    private static int Expect()
    {
        File.WriteAllText(ExpectedFile.Location, ExpectedFile.Text());
        Console.WriteLine($"Wrote {ExpectedFile.Location}.");
        return 0;
    }

    private static int Image(Toolchain tools)
    {
        IReadOnlyList<string> files = tools.Build(NanoProject.Load(NanoProject.Esp32), Toolchain.NoInliningSymbol);
        string path = Path.ChangeExtension(files[^1], ".bin");
        byte[] image = DeploymentImage.Of(files.Select(NanoAssembly.Load));
        List<NanoAssembly> assemblies = DeploymentImage.Check(image);
        File.WriteAllBytes(path, image);

        // It claims to be guarded, and by itself is not.
        File.Delete(files[^1]);
        foreach ((string file, NanoAssembly assembly) in files.Zip(assemblies))
        {
            Console.WriteLine($"{assembly.Bytes.Length,8} bytes  {Path.GetFileName(file)}");
        }

        Console.WriteLine($"Wrote {path}: {image.Length} bytes. None of its {assemblies.Sum(assembly => assembly.Methods)} methods can be inlined.");
        return 0;
    }

    private static int Test(Toolchain tools, string nanoclr)
    {
        NanoProject project = NanoProject.Load(NanoProject.Tests);
        IReadOnlyList<string> plain = tools.Build(project);
        Console.WriteLine("Running on nanoCLR without inlining, as in the image. This takes a few minutes.");
        Outcome run = Run(nanoclr, [.. plain.Select(Toolchain.CopyWithoutInlining)], "nanoclr.log");
        var verdict = new Verdict(run, project.TestNames(), Scenario.Names.ToDictionary(name => name, name => Scenario.Run(name).ToBytes()));

        Console.WriteLine("Running with inlining, where the forced collections must fail.");
        verdict.JudgeControl(Run(nanoclr, plain, "nanoclr-inlined.log"));
        verdict.Findings.ForEach(Console.WriteLine);
        return verdict.Failures.Count == 0 ? 0 : Complain(string.Join(Environment.NewLine, verdict.Failures), 1);
    }

    private static Outcome Run(string nanoclr, IEnumerable<string> assemblies, string log)
    {
        Outcome run = Tool.Run(nanoclr, ["run", "--assemblies", .. assemblies]);
        File.WriteAllText(Path.Combine(Toolchain.Output, log), run.Output + run.Errors);
        return run;
    }
}
