using System.Text.Json;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;
using Sunlog.Files;
using Sunlog.Reports;

namespace Sunlog.Cli.Tests;

public sealed class StudyFolderTests : StudyTest
{
    private string Out => Scratch.PathOf("out");

    private string Short => Csv(new Synthetic(Years: 0.2).Record());

    [Fact]
    public async Task The_same_input_gives_the_same_bytes_in_any_folder_and_as_json()
    {
        string file = Csv(new Synthetic(Years: 3).Record());
        Written first = await StudyAsync(file);

        Run run = await Run.Sunlog("study", $"--out={Scratch.PathOf("other place")}", file, "--json");

        Assert.Equal(Contents(first.Folder), Contents(Scratch.PathOf("other place")));
        Assert.True(JsonElement.DeepEquals(first.Results, run.Json));
    }

    [Fact]
    public async Task A_later_study_removes_the_earlier_ones_files_and_no_others()
    {
        await StudyAsync(Yemen);
        string[] mine = ["notes.txt", "tables/my-table.csv", "figures/yearly-levels.svg"];
        Array.ForEach(mine, path => Scratch.Write($"out/{path}", "mine"));

        (await Run.Sunlog("study", Short, "--out", Out)).Succeeded();

        var later = new Written(Out);
        Assert.Equal(
            later.Results.GetProperty("files").EnumerateArray().Select(file => file.GetString())
                .Concat([.. mine, "report.html", "results.json"]).Order(StringComparer.Ordinal),
            later.Files);
        Assert.DoesNotContain("tables/stations.csv", later.Files);
        Assert.All(mine, path => Assert.Equal("mine", later.Read(path)));
    }

    [Theory]
    [InlineData("report.html", "mine")]
    [InlineData("results.json", """{"files": ["report.html"]}""")]
    [InlineData("results.json", "not JSON")]
    [InlineData("tables/ranking.csv", "mine")]
    [InlineData("figures", "mine")]
    public async Task A_file_of_the_users_in_the_way_is_kept_and_named(string path, string text)
    {
        Directory.CreateDirectory(Scratch.PathOf("out/tables"));
        Scratch.Write($"out/{path}", text);

        (await Run.Sunlog("study", Short, "--out", Out)).Refused(Path.GetFileName(path), "another folder");

        Assert.Equal([(path, text)], Contents(Out));
    }

    [Fact]
    public async Task A_list_of_files_cannot_reach_beyond_tables_and_figures()
    {
        string file = Short;
        Directory.CreateDirectory(Out);
        Scratch.Write("out/notes.txt", "mine");
        Scratch.Write("out/results.json", """{"format": "sunlog-study", "version": 1, "files": ["../station.csv", "tables/../notes.txt", "notes.txt"]}""");

        Assert.Equal("mine", (await StudyAsync(file)).Read("notes.txt"));
        Assert.True(File.Exists(file));
    }

    [Fact]
    public async Task Bad_input_or_a_file_for_a_folder_writes_nothing()
    {
        (await Run.Sunlog("study", Short, "--out", Short)).Refused("is not a folder");
        (await Run.Sunlog("study", Short, "--validate", "1990", "--out", Out)).Refused("no usable days are left to validate on");

        Assert.False(Directory.Exists(Out));
    }

    [Theory]
    [InlineData("stop")]
    [InlineData("full disk")]
    [InlineData("rename")]
    public async Task A_failure_while_writing_leaves_the_earlier_study_whole(string failure)
    {
        await StudyAsync(Short);
        (string, string)[] before = Contents(Out);
        using var stop = new CancellationTokenSource();
        StudyFile failing = new("tables/late.csv", _ =>
        {
            if (failure == "stop")
            {
                stop.Cancel();
            }
            else
            {
                Directory.CreateDirectory(failure == "rename" ? Path.Combine(Out, "tables", "late.csv") : throw new IOException("The disk is full."));
            }
        });

        Exception thrown = Record.Exception(() => new StudyFolder(Out, []).Replace([new("results.json", file => file.WriteByte(1)), failing], stop.Token));

        Assert.IsType(failure == "stop" ? typeof(OperationCanceledException) : typeof(IOException), thrown, exactMatch: false);
        Assert.Equal(before, Contents(Out));
    }

    [Fact]
    public void Progress_rises_to_the_end_and_a_study_can_be_stopped_on_the_way()
    {
        StationRecord[] records = [.. Enumerable.Range(0, 4).Select(seed => new Synthetic(seed, Years: 0.5).Record())];
        List<double> shares = [];
        using var stop = new CancellationTokenSource();

        _ = new Study(records, [], new AnalysisOptions(), shares.Add, CancellationToken.None);

        Assert.Equal(shares.Distinct().Order(), shares);
        Assert.Equal(1, shares[^1], 1e-9);
        Assert.ThrowsAny<OperationCanceledException>(() => new Study(records, [], new AnalysisOptions(), _ => stop.Cancel(), stop.Token));
    }

    [Fact]
    public async Task A_stopped_study_leaves_no_folder()
    {
        Source source = StationFiles.Read([Short], new ReadOptions());

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            StudyPrinter.WriteAsync(source, new(), Out, new("", ""), new Terminal(TextWriter.Null, TextWriter.Null), new CancellationToken(canceled: true)));

        Assert.False(Directory.Exists(Out));
    }

    private static (string Path, string Text)[] Contents(string folder) =>
        Array.ConvertAll(new Written(folder).Files, path => (path, new Written(folder).Read(path)));
}
