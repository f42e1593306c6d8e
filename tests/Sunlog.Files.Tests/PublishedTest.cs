using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

/// <summary>Reads made-up files in a publisher's layout with no option but, where the layout has no site, a latitude.</summary>
public abstract class PublishedTest : FileTest
{
    /// <summary>The wind at 2 m for 1 m/s at 10 m (FAO-56, annex 2, table 2.9).</summary>
    private protected const double FromTenMetres = 0.748;

    private protected static readonly ReadOptions Unaided = new() { Needs = SourceNeeds.Weather };
    private protected static readonly ReadOptions Placed = Unaided with { Place = new(47) };

    private protected static string Lines(int count, Func<int, string> line) => string.Concat(Enumerable.Range(0, count).Select(index => line(index) + "\n"));

    /// <summary>Rows for the 24 hours of 12 June 2021 in a zone, by their ends in UTC. The sun shines from 08:00 to 16:00.</summary>
    private protected static string Hours(int zone, Func<DateTime, int, string> row) =>
        Lines(24, hour => row(new DateTime(2021, 6, 12).AddHours(hour + 1 - zone), hour is >= 8 and < 16 ? 1 : 0));

    /// <summary>A day has these values, to the rounding of the wind's factor, and no others.</summary>
    private protected static void Has(
        StationRecord station, string date, double? radiation = null, double? sunshine = null,
        double? tmax = null, double? tmin = null, double? rain = null, double? humidity = null, double? cloud = null, double? wind = null)
    {
        Observation day = Assert.Single(station.AllDays, day => day.Date == Sky.Date(date));
        double?[] read = [day.Radiation, day.Sunshine ?? day.SunshineFraction, .. Quantity.Weather.Take(6).Select(quantity => quantity.Of(day))];
        double?[] expected = [radiation, sunshine, tmax, tmin, rain, humidity, cloud, wind];
        Assert.Equal(expected, read, (one, other) => one == other || Math.Abs((one - other) ?? 1) < 0.002);
    }

    private protected static string Computed(Source source) => source.Findings.SingleOrDefault(finding => finding.Kind == "computed-radiation")?.Message;

    private protected StationRecord Station(string text, ReadOptions options = null, string name = "station.txt") =>
        Assert.Single(Read(text, options ?? Unaided, name).Stations);
}
