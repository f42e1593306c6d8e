using System.Buffers.Binary;
using System.IO.Compression;
using static Sunlog.Tests.Workbooks;

namespace Sunlog.Files.Tests;

public class WorkbookTests : FileTest
{
    private const string Heading = "Date|Radiation (MJ/m2)|Sunshine";

    [Theory]
    [InlineData(false, "1:37054|20.125|7.5")]
    [InlineData(true, "1:35592|20.125|7.5")]
    [InlineData(false, "37054|20.125|2:0.3125")]
    [InlineData(true, "1:35592|20.125|2:0.3125")]
    [InlineData(false, "June 12, 2001|20.125|3:0.3125")]
    public void Excel_dates_and_times_are_read_in_both_date_systems(bool from1904, string row) =>
        Assert.Equal([Day("2001-06-12", 20.125, 7.5)],
            Read(Workbook(from1904, ("Notes", ["About|this"]), ("Data", ["A title", Heading, row]))).Stations[0].Observations);

    [Fact]
    public void The_flag_for_1904_may_be_spelled_true()
    {
        byte[] workbook = Changed("xl/workbook.xml", xml => xml.Replace("date1904='1'", "date1904='true'"));

        Assert.Equal([Day("2001-06-12", 20, 7)], Read(workbook).Stations[0].Observations);
    }

    [Fact]
    public void Kinds_that_are_not_read_are_named()
    {
        const string Strict = "purl.oclc.org/ooxml/spreadsheetml";

        Refused(() => Read(Changed("xl/workbook.bin", xml => xml)), "binary workbook", ".xlsx");
        Refused(() => Read(Changed("xl/workbook.xml", xml => xml.Replace("schemas.openxmlformats.org/spreadsheetml/2006", Strict))), "Strict");
        Refused(() => Read("<?xml version='1.0'?>\n<Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'/>"), "Excel 2003");
        Refused(() => Read("<html><TABLE><tr><td>1</td></tr></TABLE></html>"), "web page");
    }

    [Fact]
    public void Of_several_sheets_with_data_the_user_chooses()
    {
        byte[] workbook = Workbook(false, ("2001", [Heading, "1:37054|20|7"]), ("2002", [Heading, "1:37419|15|3"]));

        Refused(() => Read(workbook), "\"2001\", \"2002\"", "--sheet");
        Refused(() => Read(workbook, North with { Sheets = ["2003"] }), "no sheet \"2003\"");
        Assert.Equal([Day("2001-06-12", 20, 7), Day("2002-06-12", 15, 3)], Read(workbook, North with { Sheets = ["2001", "2002"] }).Stations[0].Observations);
    }

    [Fact]
    public void A_workbook_that_is_cut_off_or_would_unpack_beyond_the_limit_is_refused()
    {
        byte[] workbook = Workbook(false, ("Data", [Heading, "1:37054|20|7"]));
        Refused(() => Read(workbook[..^30]), "damaged");

        // The unpacked size stands 24 bytes into an entry of the zip file's directory.
        BinaryPrimitives.WriteUInt32LittleEndian(workbook.AsSpan(workbook.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), (uint)Limits.UnpackedBytes);
        Refused(() => Read(workbook), "unpacks to more than the limit");
    }

    /// <summary>A workbook that counts from 1904, with its settings changed and stored under a name.</summary>
    private static byte[] Changed(string name, Func<string, string> change)
    {
        var bytes = new MemoryStream();
        bytes.Write(Workbook(true, ("Data", [Heading, "1:35592|20|7"])));
        using (var package = new ZipArchive(bytes, ZipArchiveMode.Update))
        {
            ZipArchiveEntry settings = package.GetEntry("xl/workbook.xml");
            string xml;
            using (var reader = new StreamReader(settings.Open()))
            {
                xml = reader.ReadToEnd();
            }

            settings.Delete();
            using var writer = new StreamWriter(package.CreateEntry(name).Open());
            writer.Write(change(xml));
        }

        return bytes.ToArray();
    }
}
