using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

/// <summary>Synthetic files whose values would pass every limit if they were read wrongly.</summary>
public sealed class DoubtTests : FileTest
{
    private static readonly ReadOptions Anything = North with { Needs = SourceNeeds.Anything };
    private static readonly List<Observation> June = Sky.Days(52, 20, from: "2020-06-01");
    private static readonly List<Observation> Spring = Sky.Days(52, 40, from: "2020-03-10");

    [Fact]
    public void A_short_record_that_could_be_in_a_larger_unit_is_warned_of_until_its_unit_is_given()
    {
        string kilowattHours = "date,radiation\n" + Rows(June[..12], day => $"{day.Date:O},{day.Radiation / 3.6}");
        string fractions = "date,sunshine\n2020-06-01,0.4\n2020-06-02,0.9\n2020-06-03,0.1\n";

        Assert.Equal("doubtful-unit", Assert.Single(Read(kilowattHours, Anything).Findings).Kind);
        Assert.Equal("doubtful-unit", Assert.Single(Read(fractions, Anything).Findings).Kind);
        Assert.Empty(Read(kilowattHours, Anything.Typed("--radiation-unit=MJ/m2")).Findings);
        Assert.Empty(Read("date,radiation,sunshine\n" + Rows(June, day => $"{day.Date:O},{day.Radiation},{day.Sunshine}")).Findings);
    }

    [Fact]
    public void Weeks_without_a_bright_day_are_asked_about() =>
        Refused(() => Read("date,radiation\n" + Rows(June, day => $"{day.Date:O},{day.Radiation / 3.6}"), Anything), "for weeks", "--radiation-unit kWh/m2");

    [Fact]
    public void A_winter_month_may_really_be_so_dull()
    {
        Source source = Read("date,radiation\n" + Rows(Sky.Days(52, 31, from: "2020-12-01"), day => $"{day.Date:O},1.1"), Anything);

        Assert.Equal(1.1, source.Stations[0].Observations[0].Radiation);
        Assert.Equal("doubtful-unit", Assert.Single(source.Findings).Kind);
    }

    [Fact]
    public void A_few_days_of_some_sunshine_show_kilowatt_hours_for_what_they_are() =>
        Refused(() => Read("date,radiation,sunshine\n2020-06-01,4.4,5.5\n2020-06-02,5.1,7\n2020-06-03,4.2,5\n"), "add --radiation-unit kWh/m2");

    [Theory]
    [InlineData(42, "2020-01-01", 38, 25, true, false)] // A winter in °F.
    [InlineData(71, "2020-07-01", 47, 36, true, false)] // An Arctic summer in °F.
    [InlineData(47, "2020-01-01", 15, -2, true, true)] // A hard winter in °F, or a mild one in °C.
    [InlineData(52, "2020-07-01", 22, 12, false, true)]
    [InlineData(-34, "2020-07-01", 17, 8, false, true)]
    [InlineData(14, "2020-04-10", 43, 29, false, true)]
    public void Temperatures_without_a_unit_are_held_against_the_season(double latitude, string from, int high, int low, bool isDoubted, bool isKept)
    {
        string text = "date,sunshine_h,tmax,tmin,rain\n" + Rows(Sky.Days(latitude, 20, from: from), day => $"{day.Date:O},{day.Sunshine},{high},{low},3.5");
        ReadOptions options = Anything with { Place = new(latitude) };

        Source source = Read(text, options);
        Source told = Read(text, options.Typed("--tmax-unit=C", "--tmin-unit=C"));

        Observation first = source.Stations[0].Observations[0];
        Assert.Equal(isDoubted ? ["doubtful-unit"] : [], source.Findings.Select(finding => finding.Kind));
        Assert.Equal<double?>(isKept ? [high, low, 3.5] : [null, null, null], [first["tmax_c"], first["tmin_c"], first["rain_mm"]]);
        Assert.Equal((0, high), (told.Findings.Count, told.Stations[0].Observations[0]["tmax_c"]));
    }

    [Theory]
    [InlineData("date,Radiation (Gunn-Bellani)")]
    [InlineData("date,Gunn Belani radiation (mm)")]
    [InlineData("Readings of the Gunn-Bellani integrator\ndate,radiation")]
    public void A_distillometer_needs_its_factor(string head)
    {
        string text = $"{head}\n2020-06-01,10\n";

        Refused(() => Read(text, Anything), "distillometer", "--radiation-scale");
        Assert.Equal(13.57, Days(text, Anything.Typed("--radiation-scale=1.357"))[0].Radiation);
        Assert.Equal(10, Days(text, Anything.Typed("--radiation-unit=MJ/m2"))[0].Radiation);
    }

    [Theory]
    [InlineData("Gunn-Bellani radiation (MJ/m2)", 20, 20)]
    [InlineData("Sunshine (10 min)", 450, 7.5)]
    [InlineData("Sunshine (min per 24 h)", 450, 7.5)]
    [InlineData("sunshine_10min", 7.5, 7.5)]
    public void A_heading_is_read_where_it_or_its_values_settle_the_unit(string heading, double cell, double expected)
    {
        Observation day = Days($"date,{heading}\n2020-06-01,{cell}\n", Anything)[0];

        Assert.Equal(expected, day.Radiation ?? day.Sunshine);
    }

    [Theory]
    [InlineData("Sunshine (10 min)")]
    [InlineData("Sunshine (10min)")]
    [InlineData("sunshine_10_minutes")]
    public void Ten_minutes_that_may_be_the_unit_are_asked_about(string heading)
    {
        string text = $"date,{heading}\n2020-06-01,45\n";

        Refused(() => Read(text, Anything), "add --sunshine-unit \"10 min\"");
        Source told = Read(text, Anything.Typed("--sunshine-unit=10 min"));
        Assert.Equal((0, 7.5), (told.Findings.Count, told.Stations[0].Observations[0].Sunshine));
    }

    [Theory]
    [InlineData("Sunshine (10 min)", 5)]
    [InlineData("Sunshine (s/10 min)", 300)]
    public void Ten_minutes_may_be_the_length_of_a_row(string heading, int half)
    {
        string rows = string.Concat(Enumerable.Range(0, 144).Select(row => $"2020-06-01 {row / 6:00}:{row % 6}0,{(row is >= 48 and < 96 ? half : 0)}\n"));

        Assert.Equal(4, Days($"time,{heading}\n{rows}", Anything)[0].Sunshine);
    }

    [Theory]
    [InlineData("rain_mm", "99.9", "rain_mm")]
    [InlineData("rain_mm", "99.90", "rain_mm")]
    [InlineData("Rain (0.1 mm)", "999", "rain_mm")]
    [InlineData("Wind (km/h)", "99.9", "wind_m_s")]
    public void A_code_that_could_be_weather_is_no_value_where_it_stands_out(string heading, string code, string name)
    {
        string text = $"date,sunshine_h,{heading}\n" + Rows(June, day => $"{day.Date:O},{day.Sunshine},{(day.Date.Day % 6 == 1 ? code : day.Date.Day % 5)}");

        Assert.Equal("missing-code", Assert.Single(Read(text, Anything).Findings).Kind);
        Assert.Equal([1, 7, 13, 19], Days(text, Anything).Where(day => day[name] is null).Select(day => day.Date.Day));
        Assert.NotNull(Days(text, Anything with { AcceptImplausible = true })[0][name]);
    }

    [Fact]
    public void So_is_one_that_could_be_radiation()
    {
        string text = "date,Radiation (J/cm2)\n" + Rows(June, day => $"{day.Date:O},{(day.Date.Day <= 3 ? 999 : day.Radiation * 100):F0}");

        Assert.Equal(June[3..].Select(day => day.Radiation), Days(text, Anything).Select(day => day.Radiation));
    }

    [Fact]
    public void A_value_among_its_like_is_no_code()
    {
        List<Observation> monsoon = Sky.Days(52, 100);
        string text = "date,sunshine_h,rain_mm,humidity_percent\n"
            + Rows(monsoon, day => $"{day.Date:O},{day.Sunshine},{79.9 + (day.Date.DayOfYear * 0.4):F1},99.9");

        Assert.Empty(Read(text, Anything).Findings);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    [InlineData(-5, true)]
    [InlineData(-5, false)]
    [InlineData(12, true)]
    public void Midnights_in_unix_time_keep_their_dates_when_summer_time_starts(int zone, bool isGiven)
    {
        string text = Header + Rows(Spring, day =>
            $"{Midnight(day, day.Date.Month == 3 ? zone : zone + 1).ToUnixTimeSeconds()},{day.Radiation},{day.Sunshine}");

        Assert.Equal(Spring, Days(text, isGiven ? North.Typed($"--utc-offset={zone}") : North));
    }

    [Theory]
    [InlineData(9, false, "--lat=52", true)]
    [InlineData(12, false, "--lat=52", true)]
    [InlineData(12, true, "--lat=52", true)]
    [InlineData(2, true, "--utc-offset=1", true)]
    [InlineData(12, true, "--lon=5", false)]
    [InlineData(6, true, "--lon=-90", false)]
    [InlineData(2, true, "--utc-offset=0", false)]
    public void A_date_in_utc_is_warned_of_where_it_may_be_the_eve_of_the_stations(int zone, bool isUnix, string option, bool isDoubted)
    {
        string Written(DateTimeOffset time) => isUnix ? $"{time.ToUnixTimeSeconds()}" : $"{time.UtcDateTime:s}Z";

        Source source = Read(Header + Rows(June, day => $"{Written(Midnight(day, zone))},{day.Radiation},{day.Sunshine}"), North.Typed(option));

        Assert.Equal(Sky.Date("2020-05-31"), source.Stations[0].Observations[0].Date);
        Assert.Equal(isDoubted ? ["doubtful-stamp"] : [], source.Findings.Select(finding => finding.Kind));
    }

    private static DateTimeOffset Midnight(Observation day, int zone) => new(day.Date, TimeOnly.MinValue, TimeSpan.FromHours(zone));
}
