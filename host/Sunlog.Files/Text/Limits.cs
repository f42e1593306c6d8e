namespace Sunlog.Files;

/// <summary>The most that is read. Ten years of one-minute data are 5.3 million rows.</summary>
internal static class Limits
{
    public const long FileBytes = 4L << 30;

    /// <summary>For what has to be held in memory: a pipe, a packed workbook or a JSON export.</summary>
    public const int HeldBytes = 256 << 20;

    /// <summary>For a workbook, a gzip file, and the members that are read of a zip file.</summary>
    public const long UnpackedBytes = 1L << 30;

    public const int Members = 5_000;
    public const int LineCharacters = 100_000;
    public const int Columns = 4_096;
    public const int Rows = 25_000_000;
    public const int UndatedRows = 100_000;

    /// <summary>So many of a column's values are looked at for what it holds, and in which unit.</summary>
    public const int SurveyedRows = 100_000;

    /// <summary>Of one station in one table: several times all the days from 1800 to 2200.</summary>
    public const int DailyRows = 500_000;

    public const int Stations = 10_000;

    /// <summary>The header must stand among this many first rows.</summary>
    public const int HeadRows = 300;
}
