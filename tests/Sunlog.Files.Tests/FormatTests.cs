using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

/// <summary>Made-up data in each publisher's form, in variants that the real files at hand do not show.</summary>
public class FormatTests : FileTest
{
    private static readonly ReadOptions Unplaced = new() { Needs = SourceNeeds.Anything };

    [Fact]
    public void A_knmi_download_lists_its_stations_with_the_longitude_first()
    {
        Source source = Read(
            """
            # SOURCE: made up; for a test
            # STN      LON(east)   LAT(north)     ALT(m)  NAME
            # 901:         4.500       52.900      -1.20  NOORD AAN ZEE
            # 902         5.700       50.900      114.00      Zuid
            #
            # SQ       = Sunshine duration (in 0.1 hour); -1 for a trace
            # STN,YYYYMMDD,    Q,   SP,   SQ
            #
              901,20010612,  999,    0,   -1
              901,20010613,     ,   46,   75
              902,20010612, 2050,   46,   75
            """,
            Unplaced);

        Assert.Equal([("NOORD AAN ZEE", new Site(52.9, 4.5, -1.2)), ("Zuid", new Site(50.9, 5.7, 114))],
            source.Stations.Select(station => (station.Name, station.Site)));
        Assert.Equal([Day("2001-06-12", 9.99, 0), Day("2001-06-13", null, 7.5)], source.Stations[0].Observations);
        Assert.True(source.Stations[0].SunshineDerived);
    }

    [Fact]
    public void Knmi_hours_run_from_1_to_24() =>
        Assert.Equal(
            [Day("2001-06-12", 12, 4)],
            Days("# STN,YYYYMMDD,   HH,   SQ,    Q\n"
                + string.Concat(Enumerable.Range(1, 24).Select(hour => $"901,20010612,{hour},{(hour is > 8 and <= 16 ? "5,150" : "0,0")}\n"))));

    [Fact]
    public void Met_office_months_keep_automatic_values_and_leave_out_estimates()
    {
        StationRecord station = Read(
            """
            Madeup (Airfield)
            Location: 400000E 200000N, Lat 51.700 Lon -2.000, 60 metres amsl
               yyyy  mm   tmax    tmin      af    rain     sun
                          degC    degC    days      mm   hours
               2001   3   10.0     2.0       5    50.0     ---
               2001   4   13.0     4.0       1    40.0   150.0
               2001   5   16.0     7.0       0    45.0   186.0#
               2001   6   19.0*   10.0*      0*   50.0*  200.0*
               2001   7   22.0    12.0       0    55.0   217.0#  Provisional
            """,
            Unplaced with { SkipWeather = true }).Stations.Single();

        Assert.Equal(("Madeup (Airfield)", 51.7, Resolution.Monthly), (station.Name, station.Site.Latitude, station.Resolution));
        Assert.Equal([Day("2001-04-01", null, 5), Day("2001-05-01", null, 6), Day("2001-07-01", null, 7)], station.Observations);
    }

    [Theory]
    [InlineData("98163", "1998-06-12")]
    [InlineData("20164", "2020-06-12")]
    [InlineData("01163", "2001-06-12")]
    public void A_dssat_date_is_a_year_and_its_day_not_a_serial_number(string written, string date) =>
        Assert.Equal([Day(date, 20.5, 7.5)],
            Days($"*WEATHER : made up\n\n@DATE  SRAD  TMAX  SUNH\n{written}  20.5  19.0   7.5\n", North with { SkipWeather = true }));

    [Theory]
    [InlineData("年月日,日照時間(時間),日照時間(時間),日照時間(時間),合計全天日射量(MJ/㎡),合計全天日射量(MJ/㎡)\n,,現象なし情報,品質情報,,均質番号\n2001/6/12,7.5,0,8,20.5,1\n")]
    [InlineData("日期,日照率,日照時數,全天空日射量\n2001-06-12,46,7.5,20.5\n")]
    [InlineData("Tahun,Bulan,Tanggal,Radiasi,Lama Penyinaran (jam)\n2001,6,12,20.5,7.5\n")]
    public void Japanese_chinese_and_indonesian_headings_need_no_options(string text) =>
        Assert.Equal([Day("2001-06-12", 20.5, 7.5)], Days(text, North with { SkipWeather = true }));

    [Fact]
    public void Dwd_climate_days_have_sunshine_in_SDK_and_join_the_solar_file()
    {
        Folder.Write("Metadaten_Geographie_00044.txt", "Stations_id;Stationshoehe;Geogr.Breite;Geogr.Laenge;von_datum;bis_datum;Stationsname\n"
            + " 44; 40.00; 52.0; 8.0;19690101;19991231;Alt\n 44; 44.00; 52.9; 8.2;20000101;  ;Neu\n");

        Source source = Read(
            Unplaced with { SkipWeather = true },
            ("produkt_klima_tag.txt", "STATIONS_ID;MESS_DATUM;QN_3;  FX;QN_4; RSK; SDK;SHK_TAG;  NM;eor\n"
                + "  44;20010612;-999;-999; 10; 0.0; 7.500; 0; 5.3;eor\n  44;20010613;-999;-999; 10; 0.0;-999; 0; 5.3;eor\n"),
            ("produkt_st_tag.txt", "STATIONS_ID;MESS_DATUM;QN_592;ATMO_STRAHL;FD_STRAHL;FG_STRAHL;SD_STRAHL;eor\n"
                + " 44;20010612; 1; -999; 900.00; 2050.00; -999;eor\n"));

        StationRecord station = Assert.Single(source.Stations);
        Assert.Equal(("Neu", new Site(52.9, 8.2, 44)), (station.Name, station.Site));
        Assert.Equal([Day("2001-06-12", 20.5, 7.5)], station.Observations);
    }

    [Theory]
    [InlineData("STATIONS_ID;MESS_DATUM;FG_STRAHL;SD_STRAHL\n44;20010612.0;2050;7.5\n")]
    [InlineData("STATIONS_ID,MESS_DATUM,FG_STRAHL,SD_STRAHL\n44,2001-06-12 00:00:00,2050,7.5\n")]
    [InlineData("date,ind,maxtp,glorad,sun\n2001-06-12 00:00:00,0,15,2050,7.5\n")]
    public void A_daily_file_that_was_saved_again_keeps_its_days(string text) =>
        Assert.Equal([Day("2001-06-12", 20.5, 7.5)], Days(text, North with { SkipWeather = true }));

    [Fact]
    public void Dwd_solar_hours_have_odd_stamps_and_sunshine_in_minutes() =>
        Assert.Equal(
            [Day("2001-06-12", 12, 4) with { Diffuse = 4.8 }],
            Days("STATIONS_ID;MESS_DATUM;QN_592;FD_LBERG;FG_LBERG;SD_LBERG;ZENIT;MESS_DATUM_WOZ;eor\n" + string.Concat(Enumerable.Range(0, 24).Select(hour =>
                $"44;20010612{hour:00}:{(hour < 12 ? 21 : 22)};1;{(hour is > 8 and <= 16 ? "60;150;30" : "0;0;0")};50.0;20010612{hour:00}:00;eor\n"))));

    [Fact]
    public void Dwd_and_Met_Eireann_months_are_totals()
    {
        const string irish = "Station Name: MADE UP\nStation Height: 9 M \nLatitude:53.3  ,Longitude: -6.4\n\nsun: - Sunshine duration (hours)\n\n"
            + "year,month,meant,sun\n2001,6,13.0,180.0\n";
        const string german = "STATIONS_ID;MESS_DATUM_BEGINN;MESS_DATUM_ENDE;QN_4;MO_SD_S;eor\n44;20010601;20010630;10;180.00;eor\n";

        Assert.Equal([Day("2001-06-01", null, 6)], Days(irish, Unplaced));
        Assert.Equal([Day("2001-06-01", null, 6)], Days(german, Unplaced with { Place = new(52) }));
    }

    [Theory]
    [InlineData("date,ind,maxtp,ind,rain,glorad,sun", "0,15,0,1,2050,7.5", 20.5, 7.5)]
    [InlineData("date,ind,maxtp,ind,rain,sun,dos,g_rad", "0,15,0,1,7.5,0,2050", 20.5, 7.5)]
    [InlineData("date,ind,maxtp,ind,rain,soil,glorad", "0,15,0,1, ,2050", 20.5, null)]
    [InlineData("date,ind,rain,ind,maxt,sun", "0,1,0,15,7.5", null, 7.5)]
    public void Met_Eireann_columns_differ_by_station(string header, string values, double? radiation, double? sunshine)
    {
        StationRecord station = Read($"Station Name: MADE UP\nStation Height: 9 M \nLatitude:53.3  ,Longitude: -6.4\n\ndate: - 00 to 00 utc\n\n"
            + $"{header}\n12-jun-2001,{values}\n", Unplaced).Stations[0];

        Assert.Equal(("MADE UP", new Site(53.3, -6.4, 9)), (station.Name, station.Site));
        Assert.Equal([Day("2001-06-12", radiation, sunshine).With("tmax_c", 15).With("rain_mm", 1)], station.Observations);
    }

    [Fact]
    public void Hong_Kong_files_are_told_apart_by_title_and_incomplete_days_are_left_out()
    {
        const string header = "年/Year,月/Month,日/Day,數值/Value,數據完整性/data Completeness\n";
        (string, string) untitled = ("one.csv", header + "1900,2,29,***,\n2001,6,12,20.5,C\n2001,6,13,3.2,#\n");

        Source source = Read(North, untitled,
            ("two.csv", "Total Bright Sunshine (hours) - Hill's Top\n" + header + "2001,6,12,7.5,C\n2001,6,13,2,C\n\nC data Complete\n"));
        Assert.Equal([Day("2001-06-12", 20.5, 7.5), Day("2001-06-13", null, 2)], source.Stations[0].Observations);
        Refused(() => Read(North, untitled), "sunshine or radiation");
        Refused(() => Read(North, ("sun.csv", "date,n\n2001-06-12,7\n"),
            ("t.csv", "Mean Temperature (C) - Hill's Top\n" + header + "2001,6,12,20.5,C\n")), "t.csv");
    }

    [Theory]
    [InlineData("2001-06-13 00:00:00", "2001-06-14 00:00:00")]
    [InlineData("2001-06-12 23:59:00", "2001-06-13 23:59:00")]
    [InlineData("2001-06-12 24:00:00", "2001-06-13 24:00:00")]
    [InlineData("2001-06-13", "2001-06-14")]
    public void A_daily_toa5_row_bears_the_end_of_its_day(string first, string second) =>
        Assert.Equal(
            [Day("2001-06-12", 20.5, 7.5), Day("2001-06-13", null, 2)],
            Days($"""
                "TOA5","Roof","CR1000","1","Std.32","CPU:a.CR1","1","Daily"
                "TIMESTAMP","RECORD","SlrW_Avg","SlrW_Max","SlrW_TMx","SlrMJ_Tot","Rso","SunHrs_Tot","PotSlrHrs_Tot"
                "TS","RN","W/m^2","W/m^2","","MJ/m^2","MJ/m^2","hours","hours"
                "","","Avg","Max","TMx","Tot","Rso","Tot","Tot"
                "{first}",0,237,990,"2001-06-12 12:10:00",20.5,30,7.5,16
                "{second}",1,"NAN",990,"2001-06-13 12:10:00",-7999,30,2,16
                """));

    [Fact]
    public void An_export_brings_its_coverage_and_flags()
    {
        Source source = Read(
            """
            date,radiation_mj_m2,sunshine_h,extraterrestrial_mj_m2,day_length_h,clearness_index,coverage,flags
            2001-06-12,20.5,7.5,41.5,16.4,0.49,0.5,outage derived-sunshine synthetic
            2001-06-13,20.5,7.5,41.5,16.4,0.49,1,guessed-time
            """);

        Assert.Equal([Day("2001-06-12", 20.5, 7.5) with { Coverage = 0.5 }], source.Stations[0].Observations);
        Assert.True(source.Stations[0].SunshineDerived);
        Assert.Contains("1 day flagged synthetic", Assert.Single(source.Warnings));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("radiation_mj_m2")]
    public void Estimated_radiation_is_never_read_back_as_measured(string? column)
    {
        const string header = "date,sunshine_h,radiation_mj_m2,low_mj_m2,high_mj_m2,source\n2001-06-12,7.5,20.5,18,23,estimated\n";
        ReadOptions options = North.Radiation(column);

        Assert.Equal([Day("2001-06-12", null, 7.5), Day("2001-06-13", 12, 2)], Days(header + "2001-06-13,2,12,,,measured\n", options));
        Refused(() => Read(header, options), "no day with radiation", "estimated");
    }
}
