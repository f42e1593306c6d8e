using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Sunlog.Files;
using Sunlog.Web;

namespace Sunlog.Cli.Tests;

public sealed class UploadTests
{
    private const string Markup = "<b x='1'>&amp;";

    [Fact]
    public async Task A_files_name_cannot_lead_out_of_its_folder()
    {
        await using Served served = await Served.StartAsync();
        Got page = await served.DropAsync(("../../up.csv", Served.PlainCsv), ("..", Served.PlainCsv));

        string folder = Served.FolderOf(page.Path);
        string[] stored = Directory.GetFiles(Path.GetDirectoryName(folder), "*", SearchOption.AllDirectories);
        Assert.Equal(
            ["../in-use", "files/file", "files/up.csv"],
            stored.Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/')).Order(StringComparer.Ordinal));
        Assert.DoesNotContain(Path.GetFileName(Path.GetDirectoryName(folder)), page.Says(200, "up.csv").Html, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sites", 200, "is not among the dropped files")]
    [InlineData("recipe", 200, "is not among the dropped files")]
    [InlineData("save-recipe", 400, "There is no choice called")]
    [InlineData("archive", 400, "There is no choice called")]
    [InlineData("out", 400, "There is no choice called")]
    public async Task No_path_in_a_request_is_read_or_written(string option, int status, string message)
    {
        const string Sites = "station,latitude\na,45\n";
        using var folder = new ScratchFolder();
        string path = folder.Write("sites.csv", Sites);
        await using Served served = await Served.StartAsync();
        string files = (await served.DropAsync(("a.csv", Served.PlainCsv))).Path;

        (await served.GetAsync($"{files}?{option}={Uri.EscapeDataString(path)}")).Says(status, message);
        Assert.Equal(Sites, File.ReadAllText(path));

        // The same table is taken when it is dropped.
        string both = (await served.DropAsync(("a.csv", Served.PlainCsv), ("sites.csv", Sites))).Path;
        (await served.GetAsync($"{both}?sites=sites.csv")).Says(200, "Ready to study", "45.00° N");
    }

    [Fact]
    public async Task Names_headings_and_cells_stay_text_up_to_the_command_line()
    {
        await using Served served = await Served.StartAsync();
        string table = Served.Csv(
            $"station,date,radiation_mj_m2,sunshine_h,{Markup}", day => $"{Markup},{day.Date:O},{day.Radiation:0.00},{day.Sunshine:0.0},{Markup}");
        Got asked = await served.DropAsync(("$(a) <i>.csv", table));
        Got refused = await served.GetAsync($"{asked.Path}?lat={Uri.EscapeDataString(Markup)}");
        Got result = await served.StudyAsync(asked.Path, "lat=45");

        Assert.All([asked, refused, result], page => Assert.DoesNotMatch("<b |<i>", page.Says(200, Markup).Html));
        result.Says(200, "sunlog study '$(a) <i>.csv' --lat 45 --out study");
    }

    [Fact]
    public async Task An_upload_beyond_the_limit_is_refused_before_it_is_sent()
    {
        await using Served served = await Served.StartAsync();
        using var client = new TcpClient("127.0.0.1", served.Client.BaseAddress.Port);
        string head = "POST /files HTTP/1.1\r\nHost: localhost\r\nContent-Type: multipart/form-data; boundary=edge\r\n"
            + $"Content-Length: {(4L << 30) + 1}\r\n\r\n";
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head));

        Assert.StartsWith("HTTP/1.1 413", await new StreamReader(client.GetStream()).ReadLineAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_upload_that_is_still_arriving_outlasts_any_number_of_others()
    {
        const string part = "--edge\r\nContent-Disposition: form-data; name=\"files\"; filename=\"{0}.csv\"\r\n\r\n{1}\r\n";
        string body = string.Format(null, part, "a", new string('\n', 200_000)) + string.Format(null, part, "b", "1") + "--edge--\r\n";
        string head = $"POST /files HTTP/1.1\r\nHost: localhost\r\nContent-Type: multipart/form-data; boundary=edge\r\nContent-Length: {body.Length}\r\n\r\n";
        await using Served served = await Served.StartAsync();
        using var client = new TcpClient("127.0.0.1", served.Client.BaseAddress.Port);
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head + body[..150_000]));
        for (int other = 0; other < 40; other++)
        {
            await served.DropAsync(("empty.csv", ""));
        }

        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(body[150_000..]));
        Assert.StartsWith("HTTP/1.1 303", await new StreamReader(client.GetStream()).ReadLineAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_bad_upload_is_told_as_such()
    {
        await using Served served = await Served.StartAsync();

        (await served.DropAsync()).Says(400, "No file came");
        (await served.DropAsync(("a.csv", "1"), ("a.csv", "2"))).Says(400, "Two files are called");
        (await served.DropAsync((new string('é', 200), "1"))).Says(400, "Rename it");
        (await served.PostPartsAsync("--edge\r\nContent-Disposition: form-data; name=\"files\"; filename=\"a.csv\"\r\n\r\ndate,"))
            .Says(400, "did not arrive whole");
        (await served.DropAsync(("empty.csv", ""))).Says(200, "cannot be studied", "empty.csv is empty");
        Assert.Empty(served.Log);
    }

    [Fact]
    public async Task Files_are_deleted_on_request_after_an_hour_without_use_and_at_the_end()
    {
        var time = new ManualTime();
        string used;
        await using (Served served = await Served.StartAsync(settings => settings with { Time = time }))
        {
            async Task<string> Drop() => (await served.DropAsync(("a.csv", Served.PlainCsv))).Path;
            (string deleted, string forgotten, used) = (await Drop(), await Drop(), await Drop());

            await served.PostAsync($"{deleted}/delete");
            Assert.Null(Served.FolderOf(deleted));

            time.Pass(TimeSpan.FromMinutes(59));
            await served.GetAsync(used);
            Assert.NotNull(Served.FolderOf(forgotten));
            time.Pass(TimeSpan.FromMinutes(2));
            (await served.GetAsync(forgotten)).Says(404, "have been deleted");
            await Served.UntilAsync(() => Task.FromResult(Served.FolderOf(forgotten) is null));
            Assert.NotNull(Served.FolderOf(used));
        }

        Assert.Null(Served.FolderOf(used));
    }

    [Fact]
    public void What_a_killed_server_left_goes_at_the_next_start_and_a_running_ones_stays()
    {
        using var running = new TemporaryFolder();
        string orphan = Directory.CreateTempSubdirectory("sunlog-serve-").FullName;
        File.WriteAllText(Path.Combine(orphan, "in-use"), "1");

        new TemporaryFolder().Dispose();

        Assert.False(Directory.Exists(orphan));
        Assert.True(Directory.Exists(running.Root));
    }

    [Fact]
    public async Task A_cancelled_study_stops_and_lets_the_next_one_run()
    {
        await using var workspaces = new Workspaces(TimeProvider.System);
        Workspace workspace = workspaces.Open();
        var endless = new EndlessOrder();
        StudyRun first = workspace.Start(endless);
        await endless.Began.Task;
        var waiting = new EndlessOrder();
        StudyRun second = workspace.Start(waiting);
        Assert.Equal(("Reading", "Waiting for another study"), (first.Stage, second.Stage));

        await first.CancelAsync();

        Assert.Equal("The study was cancelled", StudyPage.Of(first, workspace).Title);
        await waiting.Began.Task;
        Assert.Equal("Running the study", StudyPage.Of(second, workspace).Title);
    }

    [Fact]
    public async Task A_dropped_recipe_reads_the_next_file_unasked()
    {
        await using Served served = await Served.StartAsync();
        string table = Served.Csv("date,A,B", day => $"{day.Date:O},{100 * day.Radiation:0},{day.Sunshine:0.0}");
        Got first = await served.StudyAsync(
            (await served.DropAsync(("may.csv", table))).Path, "lat=45&radiation-column=A&radiation-unit=J/cm2&sunshine-column=B");
        string recipe = (await served.GetAsync($"{first.Path}/download/recipe.json")).Html;

        Got next = (await served.DropAsync(("june.csv", table), ("recipe.json", recipe))).Says(200, "Ready to study", "45.00° N");
        Got second = await served.StudyAsync(next.Path, next.Path.Split('?')[1]);

        string expected = Regex.Match(first.Text, @"a = 0\.2\d\d ± \S+ b = 0\.5\d\d") is { Success: true } pair ? pair.Value : "a pair";
        second.Says(200, expected, "sunlog study june.csv --recipe recipe.json");
    }

    private sealed class EndlessOrder() : StudyOrder(Choices.None)
    {
        public TaskCompletionSource Began { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override string Subject => "endless";

        public override string Origin => "/";

        protected override IEnumerable<string> Operands => [];

        public override Source Read(ReadOptions options, CancellationToken cancellation)
        {
            Began.SetResult();
            cancellation.WaitHandle.WaitOne();
            throw new OperationCanceledException(cancellation);
        }

        protected override string PathOf(string name) => name;
    }

    /// <summary>Time that passes when it is told to, and then fires its one timer.</summary>
    private sealed class ManualTime : TimeProvider
    {
        private DateTimeOffset _now = DateTimeOffset.UtcNow;
        private Action _fire;

        public override DateTimeOffset GetUtcNow() => _now;

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            _fire = () => callback(state);
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }

        public void Pass(TimeSpan span)
        {
            _now += span;
            _fire();
        }
    }
}
