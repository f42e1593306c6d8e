using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

/// <summary>Synthetic files whose weather has no units, or comes in more columns than one.</summary>
public sealed class WeatherDoubtTests : FileTest
{
    private static readonly ReadOptions Anything = North with { Needs = SourceNeeds.Anything };
    private static readonly List<Observation> June = Sky.Days(52, 20, from: "2020-06-01");

    [Fact]
    public void One_line_of_advice_settles_all_the_weather()
    {
        string text = With("tmax,tmin,precip,wind", day => $"77,50,0.5,{9 + (day % 2 * 2)}");

        Source source = Read(text, Anything);
        Source told = Read(text, ReadOption.ApplyAll(Anything, source.Advice[0].Options));

        Assert.Contains(source.Advice[0].ToString(), source.Inputs[0].Account);
        Assert.Empty(told.Advice);
        Observation second = told.Stations[0].Observations[1];
        Assert.Equal((25, 10, 12.7, 4.02336), (second.MaxTemperature, second.MinTemperature, second.Rain, second.Wind));
    }

    [Fact]
    public void A_refusal_for_the_radiation_settles_the_weather_in_the_same_line()
    {
        string text = "date,sunshine_h,radiation,wind\n" + Rows(June, day => $"{day.Date:O},{day.Sunshine},{day.Radiation * 1000},3");

        Refused(() => Read(text), "add --radiation-unit kJ/m2.", "add --radiation-unit kJ/m2 --wind-unit m/s.");
    }

    [Fact]
    public void Only_units_that_the_values_allow_are_advised()
    {
        Remedy advice = Assert.Single(Read(With("wind", day => $"{200.5 + day}"), Anything).Advice);

        Assert.Equal([new("--wind-unit", "km/day")], advice.Options);
    }

    [Fact]
    public void Winter_temperatures_that_could_be_on_either_scale_stay_celsius_with_a_warning_unless_the_file_is_metric()
    {
        static string Winter(string rain) => $"date,sunshine_h,tmax,tmin,{rain}\n" + Rows(Sky.Days(52, 20), day => $"{day.Date:O},{day.Sunshine},9,2,0.5");
        ReadOptions forEt0 = North with { Needs = SourceNeeds.Anything.AndTemperatures };

        Assert.Equal(9, Days(Winter("rain"), forEt0)[0].MaxTemperature);
        Assert.Contains(Read(Winter("rain"), forEt0).Warnings, warning => warning.Contains("could be °F", StringComparison.Ordinal));
        Assert.Empty(Read(Winter("rain_mm"), forEt0).Warnings);
    }

    [Fact]
    public void Values_that_only_one_unit_reaches_need_none()
    {
        string text = "date,sunshine_duration,cloud\n" + Rows(June, day => $"{day.Date:O},{day.Sunshine * 3600},{25 * (day.Date.Day % 5)}");

        IReadOnlyList<Observation> days = Days(text, Anything);

        Assert.Equal(June.Select(day => day.Sunshine), days.Select(day => day.Sunshine));
        Assert.Equal([2, 4, 6, 8, 0], days.Take(5).Select(day => day.Cloud));
        Assert.Null(Days(With("cloud", day => $"{day % 9}"), Anything)[0].Cloud);
    }

    [Theory]
    [InlineData("rain_sum,precipitation_sum")]
    [InlineData("Total Rain (mm),Total Precip (mm)")]
    public void A_part_gives_way_to_its_total(string headings)
    {
        IReadOnlyList<Observation> days = Days(With(headings, day => day == 1 ? "0,4.5" : $"{day % 3 * 0.5},{day % 3 * 0.5}"), Anything);

        Assert.Equal([4.5, 1], days.Take(2).Select(day => day.Rain));
    }

    [Fact]
    public void A_dry_spell_in_two_units_is_no_doubt() => Assert.Equal(0, Days(With("precip_mm,precip_in", _ => "0,0"), Anything)[0].Rain);

    [Fact]
    public void A_yes_or_no_is_no_rain_and_a_direction_is_no_wind()
    {
        Source source = Read(With("rain,wind", day => $"{day % 2},{18 * day}"), Anything);

        Assert.Equal(June.Select(day => day with { Radiation = null }), source.Stations[0].Observations);
        Assert.Empty(source.Advice);
    }

    [Fact]
    public void Hourly_precipitation_that_never_stops_is_the_water_in_the_air()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 240).Select(hour => $"{new DateTime(2020, 6, 1).AddHours(hour):s},15,{1 + (hour % 7 * 0.1):F1}\n");

        Observation day = Read("time,temp_c,Precipitation\n" + string.Concat(rows), North with { Needs = SourceNeeds.Weather }).Stations[0].AllDays[0];

        Assert.Equal((15, null), (day.MaxTemperature, day.Rain));
    }

    [Fact]
    public void Sunshine_and_radiation_in_two_units_each_are_no_rivals()
    {
        string text = "date,sunshine_duration,sunshine_hours,radiation (MJ/m2),radiation (kWh/m2),WH\n"
            + Rows(June, day => $"{day.Date:O},{day.Sunshine * 3600:F0},{day.Sunshine},{day.Radiation},{day.Radiation / 3.6:F2},1");

        Assert.Equal(June, Days(text));
        Assert.Null(Days(With("WH", _ => "5000"), Anything)[0].Radiation);
    }

    [Fact]
    public void One_of_two_thermometers_is_advised_for_both_extremes()
    {
        string text = "time,temp north (C),temp south (C)\n"
            + string.Concat(Enumerable.Range(0, 24).Select(hour => $"2020-06-01 {hour:00}:00,{hour},{hour + 2}\n"));
        ReadOptions options = North with { Needs = SourceNeeds.AnyPredictor };

        IReadOnlyList<Remedy> advice = Impasse.Of(Assert.Throws<InputException>(() => Read(text, options))).Remedies;

        IEnumerable<Observation> days = advice.Select(remedy => Read(text, ReadOption.ApplyAll(options, remedy.Options)).Stations[0].AllDays[0]);
        Assert.Equal([(23, 0), (25, 2)], days.Select(day => (day.MaxTemperature, day.MinTemperature)));
    }

    [Fact]
    public void Rain_that_is_never_more_than_drizzle_is_read_with_a_warning()
    {
        Source source = Read(With("rain", _ => "0.3"), Anything);

        Assert.Equal(0.3, source.Stations[0].Observations[0].Rain);
        Assert.Contains("--rain-unit", Assert.Single(source.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Rain_that_no_gauge_could_read_in_millimetres_is_asked_about()
    {
        string text = With("rain", day => $"{0.002 * (1 + (day % 7))}");

        Source source = Read(text, Anything);

        Assert.Null(source.Stations[0].Observations[0].Rain);
        Assert.Contains("--rain-unit m", source.Advice.Select(remedy => remedy.Options[0].ToString()));
        Assert.Equal(4, Days(text, Anything.Typed("--rain-unit=m"))[0].Rain);
    }

    [Fact]
    public void Peaks_of_irradiance_may_be_left_out() =>
        Refused(() => Read(With("solar (W/m2)", _ => "900"), Anything), "a plant's power, add --radiation-column none.");

    [Fact]
    public void Diffuse_radiation_without_a_unit_needs_the_global_beside_it()
    {
        Source source = Read(With("diffuse", _ => "2"), Anything);

        Assert.Null(source.Stations[0].Observations[0].Diffuse);
        Assert.Contains("--diffuse-unit kWh/m2", source.Advice.Select(remedy => remedy.Options[0].ToString()));
    }

    [Fact]
    public void A_column_called_value_among_the_weather_is_left_alone()
    {
        string text = "date,tmax_c,tmin_c,rain_mm,humidity,dewpoint_c,value\n" + Rows(June, day => $"{day.Date:O},25,10,0,60,8,1234");

        Assert.Contains("20 more with weather alone", Account(text, North with { Needs = SourceNeeds.Weather }), StringComparison.Ordinal);
    }

    [Fact]
    public void A_column_can_be_switched_off()
    {
        Observation day = Days(With("tmax_c,rain_mm", _ => "21,3"), Anything.Typed("--rain-column=none", "--direct-column=none"))[0];

        Assert.Equal((June[0].Sunshine, 21, null), (day.Sunshine, day.MaxTemperature, day.Rain));
    }

    [Fact]
    public void The_account_lists_no_weather_that_was_dropped() => Assert.DoesNotContain(
        "rain from",
        Account("year,month,sunshine_h,tmax_c,rain_mm\n2020,4,5,14,60\n2020,5,6,18,62\n", Anything),
        StringComparison.Ordinal);

    [Theory]
    [InlineData(1, 40.0, 86.0)]
    [InlineData(6, null, null)]
    public void Fine_readings_of_humidity_give_its_extremes(int hours, double? least, double? greatest)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 24 / hours).Select(row => $"2020-06-01 {row * hours:00}:00,{40 + (2 * row)}\n");

        Observation day = Read("time,RH (%)\n" + string.Concat(rows), North with { Needs = SourceNeeds.Weather }).Stations[0].AllDays[0];

        Assert.Equal((least, greatest), (day.MinHumidity, day.MaxHumidity));
    }

    private static string With(string headings, Func<int, string> cells) =>
        $"date,sunshine_h,{headings}\n" + Rows(June, day => $"{day.Date:O},{day.Sunshine},{cells(day.Date.Day)}");
}
