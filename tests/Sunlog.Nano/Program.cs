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
          image --mdp FILE --libraries FOLDER                 Build Sunlog.Esp32.pe and its deployment image.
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
                ("test", var options) when Are(options, "--mdp", "--libraries", "--nanoclr") => Test(new Toolchain(options["--mdp"], options["--libraries"]), options["--nanoclr"]),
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
        IReadOnlyList<string> assemblies = tools.Build(NanoProject.Load(NanoProject.Esp32));
        string image = Path.ChangeExtension(assemblies[^1], ".bin");
        File.WriteAllBytes(image, DeploymentImage.Of(assemblies.Select(File.ReadAllBytes)));
        foreach (string file in assemblies.Append(image))
        {
            Console.WriteLine($"{new FileInfo(file).Length,8} bytes  {Path.GetFileName(file)}");
        }

        Console.WriteLine($"Wrote {image}.");
        return 0;
    }

    private static int Test(Toolchain tools, string nanoclr)
    {
        NanoProject project = NanoProject.Load(NanoProject.Tests);
        IReadOnlyList<string> assemblies = tools.Build(project);
        Console.WriteLine("Running on nanoCLR, which takes up to a minute.");
        Outcome run = Tool.Run(nanoclr, ["run", "--assemblies", .. assemblies]);
        File.WriteAllText(Path.Combine(Toolchain.Output, "nanoclr.log"), run.Output + run.Errors);

        var verdict = new Verdict(run, project.TestNames(), Scenario.Names.ToDictionary(name => name, name => Scenario.Run(name).ToBytes()));
        verdict.Findings.ForEach(Console.WriteLine);
        return verdict.Failures.Count == 0 ? 0 : Complain(string.Join(Environment.NewLine, verdict.Failures), 1);
    }
}
