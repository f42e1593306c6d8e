using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

public sealed class WeatherTests : FileTest
{
    private static readonly List<Observation> Sunny = Sky.Days(52, 20, from: "2020-06-01");

    [Fact]
    public void The_plain_headings_are_read_and_a_day_of_weather_alone_stands_apart()
    {
        StationRecord station = Assert.Single(Read(
            "date,radiation_mj_m2,sunshine_h,tmax_c,tmin_c,rain_mm,humidity_percent,cloud_okta,wind_m_s\n"
            + "2020-06-01,20,8,21.5,-2.3,0.4,71,3,2.5\n2020-06-02,,,18,9,12,90,8,4\n").Stations);

        Assert.Equal([21.5, -2.3, 0.4, 71, 3, 2.5], Weather(Assert.Single(station.Observations)));
        Assert.Equal([18, 9, 12, 90, 8, 4], Weather(Assert.Single(station.WeatherOnly)));
    }

    [Fact]
    public void The_further_plain_headings_are_read()
    {
        const string Headings = "dewpoint_c,vapour_pressure_kpa,humidity_max_percent,humidity_min_percent,diffuse_mj_m2,par_mol_m2";

        Observation day = Days(With(Headings, "9.5,1.19,96,41,6.2,38"))[0];

        Assert.Equal([9.5, 1.19, 96, 41, 6.2, 38], [day.DewPoint, day.VapourPressure, day.MaxHumidity, day.MinHumidity, day.Diffuse, day.Par]);
        Assert.Null(day.Humidity);
    }

    [Fact]
    public void Whatever_can_give_radiation_will_do_for_an_estimate()
    {
        ReadOptions sites = new ReadOptions { Needs = SourceNeeds.AnyPredictor }.Typed("--site=a=52", "--site=b=52.1", "--site=c=52.2", "--site=d=52");

        Source source = Read(
            sites,
            ("a.csv", Plain(Sunny)),
            ("b.csv", "date,tmax_c,tmin_c\n2020-06-01,21,9\n"),
            ("c.csv", "date,sunshine_h\n2020-06-01,8\n"),
            ("d.csv", "date,rain_mm\n2020-06-01,8\n"));

        Assert.Equal(["a", "b", "c"], source.Stations.Select(station => station.Name));
        Assert.Equal(("station-left-out", "d"), source.Findings.Select(finding => (finding.Kind, finding.Station)).Single());
    }

    [Theory]
    [InlineData("Max Temp (°F)", "86", "tmax_c", 30)]
    [InlineData("Tmin (K)", "283.15", "tmin_c", 10)]
    [InlineData("TX (0.1 degC)", "-99", "tmax_c", -9.9)]
    [InlineData("temperature_2m_max (°C)", "17.5", "tmax_c", 17.5)]
    [InlineData("Precipitation (in)", "0.5", "rain_mm", 12.7)]
    [InlineData("Rainfall in mm", "7", "rain_mm", 7)]
    [InlineData("Cloud cover (%)", "75", "cloud_okta", 6)]
    [InlineData("Cloud (1/10)", "5", "cloud_okta", 4)]
    [InlineData("Wind speed (km/h)", "18", "wind_m_s", 5)]
    [InlineData("Windspeed (kilometres per hour)", "18", "wind_m_s", 5)]
    [InlineData("WSPD10MAVG (m/s)", "3.2", "wind_m_s", 2.4)]
    [InlineData("Velviento (m/s)", "3", "wind_m_s", 3)]
    [InlineData("TAIRMAX", "21", "tmax_c", 21)]
    [InlineData("RHmin", "41", "humidity_min_percent", 41)]
    [InlineData("HR máxima (%)", "96", "humidity_max_percent", 96)]
    [InlineData("Taupunkt (°F)", "50", "dewpoint_c", 10)]
    [InlineData("Vapor pressure (hPa)", "12", "vapour_pressure_kpa", 1.2)]
    [InlineData("Diffuse radiation (kWh/m2)", "2", "diffuse_mj_m2", 7.2)]
    [InlineData("DHI (W/m2)", "100", "diffuse_mj_m2", 8.64)]
    [InlineData("PAR (µmol m-2 s-1)", "500", "par_mol_m2", 43.2)]
    [InlineData("Maksimum Sıcaklık (°C)", "21", "tmax_c", 21)]
    [InlineData("Suma opadów [mm]", "7", "rain_mm", 7)]
    [InlineData("Ylin lämpötila (degC)", "21", "tmax_c", 21)]
    [InlineData("Nedbør (mm)", "7", "rain_mm", 7)]
    [InlineData("wind_speed_10m (m/s)", "3.2", "wind_m_s", 2.4)] // FAO-56, example 14
    public void Units_come_from_the_heading(string heading, string cell, string name, double expected)
    {
        Assert.Equal(expected, Days(With(heading, cell))[0][name].Value, 0.01);
    }

    [Theory]
    [InlineData("tmax", "215", "cannot be highest temperature in C")]
    [InlineData("humidity", "0.7", "cannot be humidity in percent")]
    [InlineData("rain", "wet", "cells are not numbers")]
    [InlineData("wind", "7", "\"wind\" has no unit")]
    [InlineData("rain,precipitation", "1,2", "could each be meant")]
    [InlineData("tmax,tmin", "5,15", "Both are left out on all days")]
    [InlineData("tmax,rain", "86,0.3", "temperatures are not in °C")]
    public void A_column_that_is_not_understood_is_left_out_with_a_note_and_changes_nothing(string headings, string cells, string note)
    {
        Assert.Equal(Sunny, Days(With(headings, cells)));
        Assert.Contains(note, Account(With(headings, cells)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("temperature")]
    [InlineData("Precipitable Water")]
    [InlineData("soil temp max")]
    [InlineData("wind direction (deg)")]
    [InlineData("Sunday")]
    [InlineData("Lprecip quantity (hr)")]
    public void Other_measurements_are_not_taken_for_the_weather(string heading) => Assert.Equal(Sunny, Days(With(heading, "12")));

    [Theory]
    [InlineData("77,50", "F")]
    [InlineData("298.15,283.15", "K")]
    [InlineData("250,100", "0.1 C")]
    public void Temperatures_in_doubt_refuse_only_a_command_that_needs_them_and_then_with_tried_advice(string cells, string unit)
    {
        string text = With("tmax,tmin", cells);
        ReadOptions forEt0 = North with { Needs = SourceNeeds.Anything.AndTemperatures };

        Remedy advice = Assert.Single(Impasse.Of(Assert.Throws<InputException>(() => Read(text, forEt0))).Remedies);

        Assert.Equal(Sunny, Days(text));
        Assert.Equal([new("--tmax-unit", unit), new("--tmin-unit", unit)], advice.Options);
        Assert.Equal([25, 10], Weather(Days(text, ReadOption.ApplyAll(forEt0, advice.Options))[0])[..2]);
    }

    [Fact]
    public void The_ground_and_columns_of_letters_are_no_rivals_and_what_is_unread_is_listed()
    {
        StationRecord station = Read(With("T_MAX,SUR_TEMP_MAX,Wspd (m/s),Wspd kind,gauge 7,gauge flag", "21,30,2.5,A,3,0")).Stations[0];

        Assert.Equal((21, 2.5), (station.Observations[0].MaxTemperature, station.Observations[0].Wind));
        Assert.Equal(["\"SUR_TEMP_MAX\"", "\"gauge 7\""], station.UnreadColumns);
    }

    [Fact]
    public void Rows_that_disagree_only_on_the_weather_lose_that_value_alone()
    {
        Observation day = Assert.Single(Days("date,radiation_mj_m2,sunshine_h,tmax_c,rain_mm\n2020-06-01,20,8,21,3\n2020-06-01,20,8,25,3\n"));

        Assert.Equal((20, null, 3), (day.Radiation, day["tmax_c"], day["rain_mm"]));
    }

    [Fact]
    public void Hourly_rows_give_extremes_sums_and_means()
    {
        string rows = string.Concat(Enumerable.Range(0, 24).Select(hour =>
            $"2020-06-01 {hour:00}:00,{(hour is >= 6 and < 18 ? 400 : 0)},{hour - 3.3},{(hour < 2 ? 1.5 : 0)},{(hour < 12 ? 80 : 60)},4\n"));

        Observation day = Assert.Single(Days(
            "time,ghi,air temp (C),rain (mm),RH (%),wind (m/s)\n" + rows,
            North.Typed("--wind-height=10") with { Needs = SourceNeeds.Anything }));

        Assert.Equal([19.7, -3.3, 3, 70, null, 2.992], Weather(day));
    }

    [Fact]
    public void A_file_of_weather_joins_one_of_sunshine_and_alone_serves_only_where_weather_will_do()
    {
        const string Temperatures = "date,tmax,tmin\n2020-06-01,21,9\n";

        Assert.Equal(21, Read(North, ("a.csv", Plain(Sunny)), ("b.csv", Temperatures)).Stations[0].Observations[0]["tmax_c"]);
        Assert.Equal(9, Read(Temperatures, North with { Needs = SourceNeeds.Weather }).Stations[0].AllDays[0]["tmin_c"]);
        Refused(() => Read(Temperatures), "no column is known to hold radiation or sunshine");
    }

    [Fact]
    public void A_file_whose_radiation_is_all_lost_does_not_pass_in_silence_for_its_weather() =>
        Assert.Equal("weather-alone", Assert.Single(Read("date,radiation,tmax\n2020-06-01,-999,21\n",
            North with { Needs = SourceNeeds.Weather }).Findings).Kind);

    [Fact]
    public void Each_hourly_file_keeps_the_verdict_on_its_own_columns()
    {
        static string Hours(int day, Func<int, string> cells) => "time,ghi,RH (%),wind (m/s)\n"
            + string.Concat(Enumerable.Range(0, 24).Select(hour => $"2020-06-0{day} {hour:00}:00,{(hour is >= 6 and < 18 ? 400 : 0)},{cells(hour)}\n"));

        Source source = Read(
            North with { Needs = SourceNeeds.Anything },
            ("a.csv", Hours(1, _ => "0.7,3")),
            ("b.csv", Hours(2, hour => hour < 3 ? "70,80" : "70,40")));

        Assert.Equal([(null, 3), (70, null)], source.Stations[0].Observations.Select(day => (day["humidity_percent"], day["wind_m_s"])));
    }

    private static double?[] Weather(Observation day) => [.. Quantity.Weather.Take(6).Select(quantity => quantity.Of(day))];

    private static string With(string headings, string cells) =>
        $"date,radiation_mj_m2,sunshine_h,{headings}\n" + Rows(Sunny, day => $"{day.Date:O},{day.Radiation},{day.Sunshine},{cells}");
}
