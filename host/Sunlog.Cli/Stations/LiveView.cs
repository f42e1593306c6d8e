using System.Globalization;
using System.Text;
using Spectre.Console;
using Spectre.Console.Rendering;
using Sunlog.Logger;

namespace Sunlog.Cli;

/// <summary>One reading of a logger, as a screen or as a line.</summary>
internal sealed class LiveView(Snapshot now)
{
    private const string Missing = "-";

    public static Style Alarm { get; } = new(Color.Red, decoration: Decoration.Bold);

    private string Name => now.Name[0] == 0 ? "(no name)" : Terminal.Printable(Encoding.UTF8.GetString(now.Name).Split('\0')[0].ReplaceLineEndings(" "));

    private DateTimeOffset? Time => now.HasTime ? DateTimeOffset.FromUnixTimeSeconds(now[LiveField.Time]).ToOffset(TimeSpan.FromMinutes(now.UtcOffset)) : null;

    private string Sun => now[LiveField.Sun] is >= 0 and <= (int)SunState.PolarNight and var sun ? ((SunState)sun).Word() : Missing;

    private IEnumerable<LoggerFault> Faults => LoggerFault.Among(now[LiveField.Faults]);

    public IRenderable Screen(IRenderable? lastLine = null)
    {
        List<IRenderable> parts = [new Text($"{Name}   {Time?.ToString("yyyy-MM-dd HH:mm:ss 'UTC'zzz", CultureInfo.InvariantCulture)}".TrimEnd(), new Style(decoration: Decoration.Bold))];
        if (now.IsSynthetic)
        {
            parts.Add(new Text("Synthetic sky: these are not measurements.", new Style(Color.Blue)));
        }

        if (now.Has(LiveField.Flags))
        {
            parts.Add(new Text($"\nSun               {Sun}, day length {Hours(LiveField.DayLength)} h"));
            parts.Add(new Text($"Irradiance        {Watts(LiveField.Irradiance)} W/m², of {Watts(LiveField.Extraterrestrial)} above the atmosphere"));
            parts.Add(new Text($"Clearness index   {Ratio(LiveField.ClearnessNow)}"));
            parts.Add(Days());
        }
        else if (!Faults.Any())
        {
            parts.Add(new Text("No sample has been taken yet."));
        }

        parts.AddRange(Faults.Select(fault => new Paragraph(fault.Title, Alarm).Append($"  {fault.Advice}")));
        return new Rows(lastLine is null ? parts : [.. parts, lastLine]);
    }

    /// <summary>The time, then the same <c>key=value</c> pairs on every line.</summary>
    public string Line() => string.Join(
        ' ',
        Time?.ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture) ?? Missing,
        $"sun={Sun}",
        $"irradiance={Figure(LiveField.Irradiance, 1, 1)}",
        $"clearness={Figure(LiveField.ClearnessNow, 4, 3)}",
        $"radiation={Figure(LiveField.Radiation, 3, 3)}",
        $"sunshine={Figure(LiveField.Sunshine, 3, 3)}",
        $"clearness-today={Figure(LiveField.ClearnessToday, 4, 3)}",
        $"sky={(now.IsSynthetic ? "synthetic" : "measured")}",
        $"faults={string.Join(',', Faults.Select(fault => fault.Name).DefaultIfEmpty(Missing))}");

    private Table Days()
    {
        Table table = new Table().Border(TableBorder.Simple).AddColumn("").AddColumn("Today", column => column.RightAligned()).AddColumn("Yesterday", column => column.RightAligned());
        table.AddRow("Radiation H, MJ/m²", Megajoules(LiveField.Radiation), Megajoules(LiveField.RadiationYesterday));
        table.AddRow("Sunshine n, h", Hours(LiveField.Sunshine), Hours(LiveField.SunshineYesterday));
        table.AddRow("Clearness index", Ratio(LiveField.ClearnessToday), Ratio(LiveField.ClearnessYesterday));
        table.AddRow("Coverage, %", Figure(LiveField.CoverageToday, 2, 0), Figure(LiveField.CoverageYesterday, 2, 0));
        if (now.Has(LiveField.LowDays))
        {
            table.AddRow("Expected H, MJ/m²", Megajoules(LiveField.ExpectedToday), Megajoules(LiveField.ExpectedYesterday));
            table.AddRow("Measured / expected, %", Share(LiveField.Radiation, LiveField.ExpectedToday), Share(LiveField.RadiationYesterday, LiveField.ExpectedYesterday));
        }

        return table;
    }

    private string Watts(int field) => Figure(field, 1, 0);

    private string Megajoules(int field) => Figure(field, 3, 2);

    private string Hours(int field) => Figure(field, 3, 1);

    private string Ratio(int field) => Figure(field, 4, 2);

    private string Share(int measured, int expected) => now.Has(measured) && now[expected] > 0 ? $"{100m * now[measured] / now[expected]:0}" : Missing;

    private string Figure(int field, int held, int shown) => now.Has(field) ? DeviceText.Of(Figures.Fixed(new TextBuffer(24), now[field], held, shown)) : Missing;
}
