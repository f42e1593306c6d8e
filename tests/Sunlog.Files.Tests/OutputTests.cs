namespace Sunlog.Files.Tests;

public class OutputTests : FileTest
{
    private const string Model = "{\n  \"format\": \"sunlog-model\"\n}";
    private const string Estimates = "date,sunshine_h,radiation_mj_m2,low_mj_m2,high_mj_m2,source\n";
    private const string Export = "date,radiation_mj_m2,sunshine_h,extraterrestrial_mj_m2,day_length_h,clearness_index,coverage,flags";
    private const string Times = "time,radiation_w_m2,radiation_min_w_m2,radiation_max_w_m2,sunshine_s,coverage";
    private const string Crops = "*WEATHER DATA : my farm\n! Written by Sunlog.\n";

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        string path = Folder.Write("out.csv", "a,b\nold");

        IOException failure = Assert.Throws<IOException>(() => OutputFile.WriteText(path, [], text =>
        {
            text.Write(new string('x', 200_000));
            throw new IOException("The disk is full.");
        }));
        Assert.StartsWith($"{path} could not be written", failure.Message);
        Assert.Equal("a,b\nold", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder.Root))));

        OutputFile.WriteText(path, [], text => text.Write("a,b\nnew"));
        Assert.Equal("a,b\nnew", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder.Root))));
    }

    [Fact]
    public void An_input_is_not_overwritten_under_any_of_its_names()
    {
        string input = Folder.Write("in.csv", "data");
        List<string> names = [input, Path.Combine(Folder.Root, "other", "..", "in.csv")];
        if (!OperatingSystem.IsWindows())
        {
            names.Add(File.CreateSymbolicLink(Folder.PathOf("link.csv"), input).FullName);
            names.Add(Path.Combine(Directory.CreateSymbolicLink(Folder.PathOf("folder"), Folder.Root).FullName, "in.csv"));
        }

        Assert.All(names, name => Assert.Throws<Analysis.InputException>(() => OutputFile.WriteText(name, [input], text => text.Write("lost"))));
        Assert.Equal("data", File.ReadAllText(input));
    }

    [Theory]
    [InlineData(Header + "2001-06-12,20,7\n", Model, false)]
    [InlineData(Header + "2001-06-12,20,7\n", Estimates, false)]
    [InlineData("{\"date\": 1}", Model, false)]
    [InlineData("*WEATHER DATA : my farm\n@DATE  SRAD\n", Crops, false)]
    [InlineData("*WEATHER DATA : my farm\n! From the Sunlog on the barn\n", Crops, false)]
    [InlineData("date,radiation,coverage,flags\n", Export, false)]
    [InlineData(Export + ",remarks\n", Export, false)]
    [InlineData("date,low_mj_m2,source\n", Estimates, false)]
    [InlineData(Export + ",tmax_c,rain_mm\n", Export, true)]
    [InlineData(Times + ",flags\n", Export, true)]
    [InlineData(Times + ",length_s,revision,sensitivity_uv_per_w_m2,flags\n", Export, true)]
    [InlineData(Crops, Estimates, true)]
    [InlineData(Estimates, Model, false)]
    [InlineData("{\"format\": \"sunlog-recipe\"}", Model, false)]
    [InlineData("{ \"format\":\"sunlog-model\", \"version\": 1 }", Model, true)]
    [InlineData("date,sunshine_h,radiation_mj_m2,low_mj_m2,high_mj_m2,source,station\n", Estimates, true)]
    [InlineData("", Model, true)]
    public void A_file_is_replaced_only_by_one_of_its_kind(string old, string written, bool replaced)
    {
        string path = Folder.Write("2023.csv", old);

        Exception refusal = Record.Exception(() => OutputFile.WriteText(path, [], text => text.Write(written)));

        Assert.Equal(replaced, refusal is not Analysis.InputException);
        Assert.Equal(replaced ? written : old, File.ReadAllText(Assert.Single(Directory.GetFiles(Folder.Root))));
    }

    [Fact]
    public void A_workbook_is_not_Sunlogs_for_having_a_sheet_of_that_name()
    {
        File.WriteAllBytes(Folder.PathOf("own.xlsx"), Workbooks.Workbook(false, ("Sunlog", ["date|H", "2001-06-12|20"]), ("Notes", ["mine"])));

        Assert.Equal("a workbook", OutputKind.Of(Folder.PathOf("own.xlsx")));
    }

    [Fact]
    public async Task A_named_pipe_gets_the_text_and_stays_a_pipe()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no mkfifo.");
        string path = Folder.PathOf("pipe");
        await System.Diagnostics.Process.Start("mkfifo", [path]).WaitForExitAsync(TestContext.Current.CancellationToken);
        Task<string> reader = Task.Factory.StartNew(
            () => File.ReadAllText(path), TestContext.Current.CancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        OutputFile.WriteText(path, [], text => text.Write("rows"));

        Assert.Equal("rows", await reader);
        Assert.Equal(0, new FileInfo(path).Length);
    }

    [Fact]
    public void Control_characters_in_a_name_do_not_pass()
    {
        using var text = new StringWriter();

        new CsvWriter(text).Row("Roof\u001b[2J\a", "\t=1", "two\nlines");

        Assert.Equal("Roof [2J ,' =1,two lines\n", text.ToString());
    }

    [Fact]
    public void Text_that_starts_like_a_formula_stays_text_and_numbers_stay_numbers()
    {
        using var text = new StringWriter();

        new CsvWriter(text).Text("=1+1").Text(" @x").Text("-2").Text("a,\"b\"").Number(-2.5).Number(1e-9).Number(-1e-9).Number(double.NaN).Number(100, 0).Date(new DateOnly(2001, 6, 2)).EndRow();
        Assert.Equal("'=1+1,' @x,'-2,\"a,\"\"b\"\"\",-2.5,0,0,,100,2001-06-02\n", text.ToString());
    }
}
