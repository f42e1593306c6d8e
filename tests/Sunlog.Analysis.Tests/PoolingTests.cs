namespace Sunlog.Analysis.Tests;

/// <summary>A network's days share one array, so a slip there would give one station the days of its neighbour.</summary>
public class PoolingTests
{
    /// <summary>Each has days that the rules remove, and a stuck value that is only doubted.</summary>
    private static readonly StationRecord[] Stations =
    [
        .. Enumerable.Range(1, 3).Select(seed => new Synthetic(seed, Years: 3 + seed, Latitude: 15 * seed).Record().WithWeather().Edit(day =>
            day.Date.Day == seed || day.Date.DayOfYear == 365 ? day with { Sunshine = null }
            : day.Date is { Year: 2002, Month: 6, Day: >= 10 and < 20 } ? day with { Radiation = 17 }
            : day)),
    ];

    [Theory]
    [InlineData("linear", TimeStep.Daily, false)]
    [InlineData("linear", TimeStep.Daily, true)]
    [InlineData("linear", TimeStep.Monthly, true)]
    [InlineData("linear", TimeStep.DayOfYear, false)]
    [InlineData("weather", TimeStep.Daily, true)]
    public void A_station_among_others_gets_the_result_that_it_gets_alone(string model, TimeStep step, bool dropDoubtful)
    {
        var options = new AnalysisOptions { Model = model, Step = step, DropDoubtful = dropDoubtful };
        var pooled = Calibration.Run(Stations, options);
        Calibration[] alone = Array.ConvertAll(Stations, station => Calibration.Run(station, options));

        Assert.Equal(alone.Select(own => own.Whole.Coefficients.Values), pooled.Stations.Select(own => own.Whole.Coefficients.Values));
        Assert.Equal(alone.Select(own => own.Warnings), pooled.Stations.Select(own => own.Warnings));
        Assert.Equal(alone.Sum(own => own.Whole.DayCount), pooled.Whole.DayCount);
    }

    [Fact]
    public void The_pool_holds_each_stations_sound_days_and_no_others()
    {
        var options = new AnalysisOptions();
        var design = new Design(Screening.Of(Stations, options, CancellationToken.None), options, Catalogue.Linear);

        var expected = Stations.SelectMany((station, place) => station.Observations
            .Where(day => day.Sunshine is not null && day.Radiation > 0.03 * Synthetic.Sun(station.Site.Latitude, day.Date).H0)
            .Select(day => (place, day.Date, day.Radiation.Value)));
        Assert.Equal(expected, design.Fitting.Select(day => (day.Station, day.Date, day.Radiation)));
    }

    [Fact]
    public void Strides_find_runs_of_any_length()
    {
        int[] lengths = [.. Enumerable.Range(1, 70).SelectMany(length => (int[])[length, 1])];
        int[] keys = [.. lengths.SelectMany((length, key) => Enumerable.Repeat(key, length))];

        Assert.Equal(lengths, Means.SortedRuns(keys.Length, index => keys[index]).Select(run => keys[run].Length));
        Assert.Equal([0..64], Means.SortedRuns(64, _ => 7));
        Assert.Empty(Means.SortedRuns(0, _ => 7));
    }

    [Fact]
    public void Of_several_failures_the_first_jobs_is_reported()
    {
        static void Fail(int job)
        {
            Thread.Sleep(job == 0 ? 50 : 0);
            throw new InputException($"job {job}");
        }

        Assert.Equal("job 0", Assert.Throws<InputException>(() => Jobs.For(8, Fail, CancellationToken.None)).Message);
    }
}
