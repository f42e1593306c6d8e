namespace Sunlog.Files.Tests;

public class OutputTests : FileTest
{
    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        string path = Folder.Write("out.csv", "old");

        Assert.Throws<IOException>(() => OutputFile.WriteText(path, [], text =>
        {
            text.Write(new string('x', 200_000));
            throw new IOException("The disk is full.");
        }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder.Root))));

        OutputFile.WriteText(path, [], text => text.Write("new"));
        Assert.Equal("new", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder.Root))));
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

    [Fact]
    public void Text_that_starts_like_a_formula_stays_text_and_numbers_stay_numbers()
    {
        using var text = new StringWriter();

        new CsvWriter(text).Text("=1+1").Text(" @x").Text("-2").Text("a,\"b\"").Number(-2.5).Number(1e-9).Number(-1e-9).Number(double.NaN).Number(100, 0).Date(new DateOnly(2001, 6, 2)).EndRow();
        Assert.Equal("'=1+1,' @x,'-2,\"a,\"\"b\"\"\",-2.5,0,0,,100,2001-06-02\n", text.ToString());
    }
}
