using System.Text.Json;

namespace Sunlog.Cli.Tests;

/// <summary>
/// A golden file lists the commands of a release's manual, each followed by the path and kind of every JSON field that the release gave.
/// To make a release's list, give the file its commands alone, and run this test with SUNLOG_PROGRAM=PROGRAM and SUNLOG_RECORD=1.
/// </summary>
public sealed class ReleasedJsonTests : IDisposable
{
    private const string Prompt = "sunlog ";
    private const string Null = " Null";
    private const string RealData = "../shared/data/";

    private static readonly string[] PathOptions = ["--out", "--archive", "--state"];

    private readonly ScratchFolder _folder = new();
    private SunlogProcess _logger;

    public static TheoryData<string> Lists => [.. Directory.GetFiles(GoldenFolder, "*.txt").Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    private static string GoldenFolder => Repository.PathOf("tests/Sunlog.Cli.Tests/Shipping/Golden");

    [Theory]
    [MemberData(nameof(Lists))]
    public async Task A_released_command_still_gives_every_field(string list)
    {
        string path = Path.Combine(GoldenFolder, list);
        string[] golden = File.ReadAllLines(path);
        ManualFiles.LayOut(_folder);

        List<string> listing = [], lost = [];
        string command = "";
        SortedSet<string> given = [];
        foreach (string line in golden)
        {
            if (line.StartsWith(Prompt, StringComparison.Ordinal))
            {
                command = line;
                given = await FieldsOf(line[Prompt.Length..].Split(' '));
                listing.AddRange([line, .. given]);
            }
            else if (!IsAmong(given, line))
            {
                lost.Add($"{command}: {line}");
            }
        }

        bool hasFields = golden.Any(line => !line.StartsWith(Prompt, StringComparison.Ordinal));
        if (!hasFields && Environment.GetEnvironmentVariable("SUNLOG_RECORD") is not null)
        {
            File.WriteAllLines(path, listing);
        }

        Assert.True(hasFields, $"{list} had no fields.");
        Assert.True(lost.Count == 0, string.Join('\n', lost));
    }

    public void Dispose()
    {
        _logger?.Dispose();
        _folder.Dispose();
    }

    /// <summary>A field that was null may have gained a value of any kind.</summary>
    private static bool IsAmong(SortedSet<string> given, string field) => field.EndsWith(Null, StringComparison.Ordinal)
        ? given.Any(other => other[..other.LastIndexOf(' ')] == field[..^Null.Length])
        : given.Contains(field);

    private static IEnumerable<string> Fields(JsonElement value, string path)
    {
        IEnumerable<string> inner = value.ValueKind switch
        {
            JsonValueKind.Object => value.EnumerateObject().SelectMany(member => Fields(member.Value, $"{path}.{member.Name}")),
            JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Fields(item, $"{path}[]")),
            _ => [],
        };
        string kind = value.ValueKind is JsonValueKind.True or JsonValueKind.False ? "Boolean" : $"{value.ValueKind}";
        return inner.Prepend($"{path} {kind}");
    }

    private async Task<SortedSet<string>> FieldsOf(string[] written)
    {
        string[] arguments = [.. written.Select((word, index) => Localised(word, written.ElementAtOrDefault(index - 1)))];
        if (written[0] == "simulate")
        {
            _logger = await new SunlogProcess(arguments).Listening();
            return [];
        }

        Run run = await Run.Sunlog(arguments);
        bool raisedAlerts = written[0] == "alerts" && run.ExitCode == ExitCode.Alerts;
        run = (raisedAlerts ? run with { ExitCode = 0 } : run).Succeeded();
        bool printsJson = written.Contains("--json") || written is [.., "--format", "json"];
        return new SortedSet<string>(printsJson ? Fields(run.Json, "$") : [], StringComparer.Ordinal);
    }

    private string Localised(string word, string previous) => word switch
    {
        _ when word.StartsWith("tcp://", StringComparison.Ordinal) => _logger.Address,
        _ when word.StartsWith("docs/", StringComparison.Ordinal) => Repository.PathOf(word),
        _ when word.StartsWith(RealData, StringComparison.Ordinal) => Needs.Data(word[RealData.Length..]),
        _ when previous == "--listen" => "127.0.0.1:0",
        _ when PathOptions.Contains(previous) || Path.GetExtension(word) is ".csv" or ".json" => _folder.PathOf(word),
        _ => word,
    };
}
