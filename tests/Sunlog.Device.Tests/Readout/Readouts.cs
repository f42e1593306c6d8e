using System.Text;
using System.Text.Json;
using Sunlog.Core;
using Sunlog.Logger;
using Record = Sunlog.Core.Record;

namespace Sunlog.Device.Tests;

/// <summary>Reading a logger's display and pages, and giving it a past.</summary>
internal static class Readouts
{
    public const int June1 = 19875;

    public static string Ask(this Station station, string request)
    {
        var channel = new ScriptedChannel(Encoding.Latin1.GetBytes(request));
        new WebSession(station).Serve(channel);
        return Encoding.Latin1.GetString([.. channel.Output]);
    }

    public static string Get(this Station station, string path) => station.Ask($"GET {path} HTTP/1.0\r\n\r\n").Split("\r\n\r\n", 2)[1];

    public static JsonElement Json(this Station station, string path = "/status.json") => JsonSerializer.Deserialize<JsonElement>(station.Get(path));

    public static string[] Faults(this Station station) => [.. station.Json().GetProperty("faults").EnumerateArray().Select(fault => fault.GetProperty("name").GetString())];

    public static string[] Screen(this Station station) => Screen(new Display(station));

    /// <summary>Renders, and reads the eight rows back from the pixels. A large character is read at its top left cell.</summary>
    public static string[] Screen(this Display display)
    {
        display.Render();
        bool Pixel(int x, int y) => x < 128 && y < 64 && (display.Frame[(y / 8 * 128) + x] >> (y % 8) & 1) == 1;
        char? Match(int left, int top, int scale, bool ink) => Enumerable.Range(' ', 96).Select(code => (char?)code).FirstOrDefault(code =>
            Enumerable.Range(0, 40).All(i => (Pixel(left + (scale * (i / 8)), top + (scale * (i % 8))) == ink) == ((Font.Column(code.Value, i / 8) >> (i % 8) & 1) == 1)));
        char Cell(int row, int column) => Match(1 + (6 * column), 8 * row, 1, true) ?? Match(1 + (6 * column), 8 * row, 1, false)
            ?? (row is 1 or 2 ? ' ' : '\uFFFD');
        char Large(int column) => Match(1 + (6 * column), 9, 2, true) ?? ' ';

        int large = Large(0) == 'S' ? 16 : 12;
        return [.. Enumerable.Range(0, 8).Select(row => string.Concat(Enumerable.Range(0, 21)
            .Select(column => row is 1 or 2 && column < large ? (row == 1 && column % 2 == 0 ? Large(column) : ' ') : Cell(row, column))).Replace(Font.Squared, '²').TrimEnd())];
    }

    /// <summary>Writes a day with H0 = 40 MJ/m² and N = 16 h into the log.</summary>
    public static void AddDay(this Rig rig, int date, double megajoules, double hours, params (int Field, long Value)[] more)
    {
        var day = new Record(DayField.Layout);
        (int, long)[] usual =
        [
            (DayField.Date, date), (DayField.Radiation, (long)Math.Round(1000 * megajoules)), (DayField.Sunshine, (long)Math.Round(1000 * hours)),
            (DayField.Extraterrestrial, 40000), (DayField.DayLength, 16000), (DayField.Clearness, (long)Math.Round(250 * megajoules)),
            (DayField.RadiationCoverage, 10000), (DayField.SunshineCoverage, 10000), (DayField.Revision, 1),
        ];
        foreach ((int field, long value) in usual.Concat(more))
        {
            day[field] = value;
        }

        Assert.True(rig.Station.Store.Append(RecordKind.Day, day));
    }
}
