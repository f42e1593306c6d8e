using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

/// <summary>Made-up files as web services and their client libraries write them.</summary>
public sealed class DownloadTests : PublishedTest
{
    [Fact]
    public void Open_meteo_days_start_at_their_stamp_in_utc()
    {
        Source source = Read(
            "date,temperature_2m_max,cloud_cover_mean,shortwave_radiation_sum\n2021-06-11 21:00:00+00:00,24.5,5,21.6\n2021-06-12 21:00:00+00:00,22,7,18\n",
            Placed);

        Has(source.Stations[0], "2021-06-12", 21.6, tmax: 24.5, cloud: 0.4);
        Assert.NotNull(Computed(source));
    }

    [Fact]
    public void Other_days_that_may_be_stamped_at_midnight_keep_their_date_with_a_warning_unless_they_move_with_summer_time()
    {
        const string Text = "date,sunshine_h\n2021-03-26T23:00Z,4\n2021-03-27T23:00Z,5\n";

        string eastern = Text.Replace("T23", "T21", StringComparison.Ordinal);

        Assert.Contains("midnight in UTC+3", Assert.Single(Read(eastern, Placed).Warnings), StringComparison.Ordinal);
        Assert.Equal([26, 27], Days(eastern, Placed).Select(day => day.Date.Day));
        Assert.Equal([27, 28], Days(eastern, Placed.Typed("--utc-offset=3")).Select(day => day.Date.Day));
        Assert.Equal([27, 28, 29], Station(Text + "2021-03-28T22:00Z,6\n", Placed).Observations.Select(day => day.Date.Day));
    }

    [Theory]
    [InlineData("STATION,DATE,TSUN\nXX01,2021-06-12,450\n", null)]
    [InlineData("date,tavg,prcp,wspd,wpgt,tsun\n2021-06-12,15,,7.2,30,450\n", 2 * FromTenMetres)]
    public void Noaa_and_meteostat_have_sunshine_in_minutes(string text, double? wind) => Has(Station(text, Placed), "2021-06-12", sunshine: 7.5, wind: wind);

    [Fact]
    public void Nasa_power_needs_no_legend_for_its_weather() => Has(
        Station("YEAR,MO,DY,ALLSKY_SFC_SW_DWN,T2M_MAX,T2M_MIN,WS2M\n2021,1,12,5.2,4,-3,2.5\n", Placed), "2021-01-12", 5.2, tmax: 4, tmin: -3, wind: 2.5);

    [Fact]
    public void Visual_crossings_windiest_hour_is_not_the_days_wind() => Assert.Empty(
        Read("datetime,tempmax,feelslike,windspeed,solarradiation,solarenergy\n2021-06-12,21,15,19.1,250,21.6\n", Placed).Advice);

    [Fact]
    public void Bmkg_has_its_mean_wind_beside_the_strongest() =>
        Has(Station("Tanggal,Tn,Tx,RR,ss,ff_x,ff_avg\n13-06-2021,19,26,8888,7.5,6,2\n", Placed), "2021-06-13", null, 7.5, 26, 19, wind: 2 * FromTenMetres);

    [Fact]
    public void Kmas_hub_has_minus_nine_at_night() => Has(
        Station(
            "TM,STN,TA,CA_TOT,SS,SI\n" + Hours(0, (end, sun) => $"{end:yyyyMMddHHmm},99,{10 + sun},5,{Night(end) ?? $"{0.5 * sun},{1.8 * sun}"}"),
            Placed),
        "2021-06-12", 14.4, 4, 11, 10, cloud: 4);

    [Fact]
    public void A_station_may_be_a_column_of_a_table_with_one_quantity_to_a_row() => Has(
        Station("date,variable,Aston,Barton\n2021-06-12,sunshine,3,7.5\n2021-06-12,TMAX,19,21\n", Placed.Typed("--station=Barton")),
        "2021-06-12", sunshine: 7.5, tmax: 21);

    [Fact]
    public void Stations_that_follow_one_another_unnamed_are_cut_where_the_dates_start_again()
    {
        static string Year(int seed) => Rows(Sky.Days(47, 60, seed: seed), day => $"{day.Date:O},{day.Radiation},{day.Sunshine}");

        Refused(() => Read(Header + Year(1) + Year(2), Placed), "add --rows-to 61.");
    }

    [Fact]
    public void Irradiance_under_an_unknown_heading_is_offered_and_not_taken()
    {
        List<Observation> days = Sky.Days(47, 40, from: "2021-06-01");
        string Hour(Observation day, int hour) => $"{day.Date:O} {hour:00}:00,{10 + hour},{(hour is >= 6 and < 18 ? day.Radiation / 0.0432 : 0):F1}\n";

        Source source = Read("time,temp_c,channel 7\n" + string.Concat(days.SelectMany(day => Enumerable.Range(0, 24), Hour)), Placed);

        Assert.Empty(source.Stations[0].Observations);
        Assert.Equal([new("--radiation-column", "channel 7")], Assert.Single(source.Advice).Options);
    }

    [Fact]
    public void Inta_has_fixed_widths() => Has(
        Station("5099920210612 21.5 -1.5  3.419999-99.9-99.9-99.9-99.911.2 7112.0 71-99.99-99  7.221.6-9.9\n", Placed),
        "2021-06-12", 21.6, 11.2, 21.5, -1.5, 3.4, 71, wind: 2);

    [Theory]
    [InlineData("element,value,unit,date\n")]
    [InlineData("")]
    public void A_table_with_one_value_to_a_row_is_read_by_its_labels(string header)
    {
        const string Rows = "sum(duration_of_sunshine),450,min,2021-06-12\nmax(air_temperature),77,degF,2021-06-12\nsnow_depth,3,cm,2021-06-12\n"
            + "sum(duration_of_sunshine),30,min,2021-06-13\n";

        StationRecord station = Station(header + Rows, Placed);

        Has(station, "2021-06-12", sunshine: 7.5, tmax: 25);
        Has(station, "2021-06-13", sunshine: 0.5);
    }

    [Theory]
    [InlineData("\"date,\"\"Global radiation [W/m2]\"\"\"\n\"2021-06-12,\"\"250\"\"\"\n", "station.csv")]
    [InlineData("date,ShortWave (W/m2),LongWave (W/m2)\n2021-06-12,250,320\n", "station.csv")]
    [InlineData("Global irradiance in MJ/m2\nStation,Made up\nLatitude (dd),47\n2021-06-12,21.6\n2021-06-13,18.1\n", "station.csv")]
    [InlineData("date,Irradiation\n2021-06-12,21.6\n", "station.csv")]
    [InlineData("fecha,IRRADIACION\n2021-06-12,21.6\n", "station.csv")]
    [InlineData("data,irradiação\n2021-06-12,21.6\n", "station.csv")]
    [InlineData("date,W/m²\n2021-06-12,250\n", "station.csv")]
    [InlineData("20210612,21.6\n20210613,18.1\n", "radiation.csv")]
    public void Radiation_is_found_in_lines_quoted_whole_under_odd_headings_and_under_none(string text, string name) =>
        Has(Station(text, Placed, name), "2021-06-12", 21.6);

    [Theory]
    [InlineData("Northton")]
    [InlineData("101")]
    public void A_station_that_is_sought_in_vain_may_be_in_another_column(string station)
    {
        string text = $"location,key,date,sunshine_h\nUpland,{station},2021-06-12,5\nUpland,{station},2021-06-13,6\n"
            + $"Lowland,{station}2,2021-06-12,7\nLowland,{station}2,2021-06-13,8\n";

        Refused(() => Read(text, Placed with { Station = station }), "add --station-column key.");
    }

    [Fact]
    public void A_column_of_the_stations_time_names_no_stations() => Assert.Empty(
        Read("date,sunshine_h,Station Local Standard Time\n2021-06-12,7,06/12/2021 11:00 PM\n2021-06-13,8,06/13/2021 11:00 PM\n", Placed).Findings);

    private static string Night(DateTime end) => end.Hour is > 21 or < 4 ? "-9.0,-9.0" : null;
}
