using System.IO;
using System.Linq;

namespace Sunlog.Nano;

/// <summary>The source file that tells the tests on nanoCLR what .NET produced.</summary>
internal static class ExpectedFile
{
    public const string Command = "dotnet run --project tests/Sunlog.Nano -- expect";

    public static string Location => Path.Combine(Path.GetDirectoryName(NanoProject.Tests)!, "Expected.cs");

    public static string Text() => $$"""
        // Written by: {{Command}}
        namespace Sunlog.Nano
        {
            internal static class Expected
            {
                /// <summary>The length and CRC of a scenario's transcript on .NET.</summary>
                public static string Digest(string scenario) => scenario switch
                {
        {{string.Join('\n', Scenario.Names.Select(name => $"            \"{name}\" => \"{Scenario.Run(name).Digest}\","))}}
                    _ => "none",
                };
            }
        }

        """;
}
