using Sunlog.Files;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>A logger's station with a synthetic imported past, and two synthetic neighbours under the same sky.</summary>
public sealed class NeighbourAlertTests : IDisposable
{
    private static readonly DateOnly Change = new(2024, 5, 1);

    private readonly Collector _collector = new();
    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData(1, 1, 1, null)]
    [InlineData(0.85, 1, 0.85, null)]
    [InlineData(0.85, 1, 1, "The pyranometer has changed, and reads lower")]
    [InlineData(1, 0.7, 1, "The sunshine recorder has changed, and counts fewer hours")]
    public void The_sensor_that_parts_from_the_neighbours_is_named(double radiation, double sunshine, double neighboursRadiation, string? words)
    {
        Rig rig = new Rig(Network.Clear(52, 5), 52, 5).RunCoarsely(Rig.Hour);
        _collector.PullOnTime(rig);
        ImportDays("Pole", 5, radiation, sunshine);
        ImportDays("East", 5.5, neighboursRadiation, 1);
        ImportDays("West", 4.5, neighboursRadiation, 1);

        IEnumerable<Alert> alerts = _collector.Read(archive => Overview.Of(archive, DateTimeOffset.FromUnixTimeSeconds(rig.Now)))
            .SelectMany(each => each.Alerts);

        Alert[] changes = [.. alerts.Where(alert => alert.Kind == "sensor-change")];
        Assert.Equal(words is null ? [] : ["Pole"], changes.Select(alert => alert.Station));
        Assert.All(changes, alert => Assert.Contains(words, alert.Message, StringComparison.Ordinal));
        Assert.All(changes, alert => Assert.Equal(Change.DayNumber, alert.Since.DayNumber, 3.0));
    }

    public void Dispose()
    {
        _collector.Dispose();
        _folder.Dispose();
    }

    private void ImportDays(string station, double longitude, double radiation, double sunshine)
    {
        var sky = new Random(1);
        var instrument = new Random((int)(10 * longitude));
        var sun = new Core.SunDay();
        string Row(DateOnly date)
        {
            sun.Set(Core.Convention.Cooper, 52, date.DayOfYear);
            double fraction = 0.9 * sky.NextDouble();
            double clearness = (0.18 + (0.27 * fraction) + (0.28 * Math.Sqrt(fraction))) * (0.97 + (0.06 * instrument.NextDouble()));
            (double ofRadiation, double ofSunshine) = date < Change ? (1, 1) : (radiation, sunshine);
            return $"{date:O},{ofRadiation * clearness * sun.ExtraterrestrialMegajoules:0.00},{ofSunshine * fraction * sun.DayLengthHours:0.0}\n";
        }

        IEnumerable<DateOnly> dates = Enumerable.Range(-200, 231).Select(Change.AddDays);
        string file = _folder.Write($"{station}.csv", "date,radiation_mj_m2,sunshine_h\n" + string.Concat(dates.Select(Row)));
        var options = new ReadOptions { Station = station, Place = new(52, longitude) };
        Import.Run(_collector.Path, StationFiles.Read([file], options), stationIsGiven: true, replace: false, CancellationToken.None);
    }
}
