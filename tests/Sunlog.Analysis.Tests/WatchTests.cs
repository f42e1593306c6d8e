namespace Sunlog.Analysis.Tests;

public sealed class WatchTests
{
    private static readonly Lazy<IReadOnlyList<StationRecord>> Read = new(() => WorldStations.Read(Needs.Data("world")));

    [Fact]
    public void Sound_networks_raise_under_one_alarm_in_ten_station_years()
    {
        WatchTrial[] networks = [new(In("NL")), new(In("IE"))];

        double years = networks.Sum(network => network.StationYears);

        Assert.InRange(years, 100, 150);
        Assert.InRange(networks.Sum(network => network.Alarms().Length) / years, 0, 0.1);
    }

    [Theory]
    [InlineData(true, 0.85, 0.9)]
    [InlineData(false, 0.7, 0.75)]
    public void In_a_dense_network_a_loss_is_found_within_30_days_and_laid_to_the_right_sensor(bool ofPyranometer, double factor, double leastFound)
    {
        PlantedScore score = new WatchTrial(In("NL")).Plant(ofPyranometer ? ChangedSensor.Pyranometer : ChangedSensor.SunshineRecorder, factor, trialsEach: 12);

        Assert.InRange(score.Planted, 50, 72);
        Assert.InRange(score.Found, leastFound * score.Planted, score.Planted);
        Assert.InRange(score.RightSensor, 0.85 * score.Found, score.Found);
        Assert.InRange(score.SurelyWrong, 0, 1);
    }

    [Fact]
    public void A_loss_that_ends_is_one_finding_with_both_dates_at_that_station_alone()
    {
        var dirty = new DateSpan(new DateOnly(2018, 5, 10), new DateOnly(2018, 8, 20));
        StationRecord Soiled(StationRecord station) =>
            station.Name != "NL_278" ? station : station.Edit(day => dirty.Holds(day.Date) ? day with { Radiation = 0.85 * day.Radiation } : day);

        IEnumerable<StationRecord> soiled = In("NL").Select(station => Soiled(station.During(2016, 2020)));
        Finding found = Assert.Single(Findings(soiled.Where(station => station.Observations.Count > 0)));

        Assert.Equal(("sensor-change", "NL_278"), (found.Kind, found.Station));
        Assert.Equal(dirty.From.DayNumber, found.From.Value.DayNumber, 4.0);
        Assert.Equal(dirty.To.DayNumber, found.To.Value.DayNumber, 4.0);
        Assert.Matches("radiation is 1[3-7] % lower.*The pyranometer has changed", found.Message);
    }

    [Fact]
    public void Of_two_stations_only_the_one_that_changed_is_named()
    {
        StationRecord[] pair = [.. In("NL").Where(station => station.Name is "NL_278" or "NL_283").Select(station => station.During(2016, 2018))];

        Finding[] found = Findings([pair[0], pair[1].WithStep(new DateOnly(2018, 6, 1), 0.85)]);

        Assert.Equal([("NL_283", (DateOnly?)null)], found.Select(finding => (finding.Station, finding.To)));
    }

    [Fact]
    public void Wuqis_level_is_doubted_alone_and_among_its_neighbours_and_no_other_in_Taiwan()
    {
        StationRecord[] taiwan = In("TW");
        static string[] Doubted(Finding[] findings) => [.. findings.Where(finding => finding.Kind == "odd-level").Select(finding => finding.Station)];

        Assert.Equal(["TW_467770"], Doubted(Findings(taiwan)));
        Assert.Equal(["TW_467770"], Doubted([.. taiwan.SelectMany(station => Findings([station]))]));
    }

    [Fact]
    public void A_dim_level_that_the_neighbours_share_is_the_skys()
    {
        StationRecord Hazy(int seed) => new Synthetic(seed, Years: 1).Record().WithStep(DateOnly.MinValue, 0.8) with { Site = new Site(45, seed) };

        Assert.Equal("odd-level", Assert.Single(Findings([Hazy(1)])).Kind);
        Assert.DoesNotContain(Findings([Hazy(1), Hazy(2), Hazy(3)]), finding => finding.Kind == "odd-level");
    }

    private static StationRecord[] In(string country) => [.. Read.Value.Where(station => station.Country() == country)];

    private static Finding[] Findings(IEnumerable<StationRecord> stations)
    {
        Screening[] screened = Screening.Of([.. stations], new AnalysisOptions(), CancellationToken.None);
        return [.. NetworkCheck.Of(screened, CancellationToken.None).SelectMany(check => check.AgainstOthers)];
    }
}
