using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

/// <summary>Made-up files in the layouts of national networks and satellite services.</summary>
public sealed class NetworkFormatTests : PublishedTest
{
    [Fact]
    public void Met_Office_rows_may_stop_early_and_have_marks_and_notes()
    {
        StationRecord station = Station("""
            Made Up
            Location: 1000E 2000N, 99 metres amsl until 1990, then Lat 52.000 Lon -1.000, 120m amsl
               yyyy  mm   tmax    tmin      af    rain     sun
                          degC    degC    days      mm   hours
               2001   4   12.0    ---     ---     30.0
               2001   5   16.0     7.0       0    62.0   155.0$
               2001   6   19.0    10.0       0    60.0   210.0Site moved
               2001   7   21.0*   12.0       0    31.0   217.0#  Provisional
            """);

        Assert.Equal(new Site(52, -1, 120), station.Site);
        Has(station, "2001-04-01", tmax: 12, rain: 1);
        Has(station, "2001-05-01", sunshine: 5, tmax: 16, tmin: 7, rain: 2);
        Has(station, "2001-06-01", sunshine: 7, tmax: 19, tmin: 10, rain: 2);
        Has(station, "2001-07-01", sunshine: 7, tmin: 12, rain: 1);
    }

    [Fact]
    public void Midas_joins_hours_of_radiation_with_days_of_either_recorder()
    {
        const string Head = "Conventions,G,BADC-CSV,1\nobservation_station,G,made-up\nlocation,G,52.1,-1.5\nheight,G,40,m\ndata\n";
        string radiation = "ob_end_time,ob_hour_count,glbl_irad_amt,difu_irad_amt,glbl_irad_amt_q\n"
            + Hours(0, (end, sun) => $"{end:yyyy-MM-dd HH:mm:ss},1,{2000 * sun},{500 * sun},6") + "2021-06-12 23:59:00,24,16000,4000,6\n";
        const string Weather = "ob_end_time,ob_hour_count,version_num,cs_24hr_sun_dur,wmo_24hr_sun_dur\n2021-06-12 09:00:00,0,1,NA,NA\n"
            + "2021-06-12 23:59:00,24,0,9.5,6.1\n2021-06-12 23:59:00,24,1,6.5,6.1\n2021-06-13 23:59:00,24,0,NA,3.2\n";

        StationRecord station = Read(Unaided, ("r.csv", $"{Head}{radiation}end data\n"), ("w.csv", $"{Head}{Weather}end data\n")).Stations.Single();

        Assert.Equal(("made-up", new Site(52.1, -1.5, 40)), (station.Name, station.Site));
        Assert.Equal([Day("2021-06-12", 16, 6.5) with { Diffuse = 4 }, Day("2021-06-13", null, 3.2)], station.Observations);
    }

    [Fact]
    public void Cams_sums_over_periods_and_is_no_measurement()
    {
        const string Head = "# Latitude (positive North, ISO 19115): 50.0000\n# Longitude (positive East, ISO 19115): 0.5000\n"
            + "# 1. Observation period (ISO 8601)\n# 2. Clear sky GHI. Without cloud (Wh/m2)\n# 3. GHI. Global (Wh/m2)\n# 4. DHI. Diffuse (Wh/m2)\n"
            + "# Observation period;Clear sky GHI;GHI;DHI\n";

        Source hours = Read(Head + Hours(0, (end, sun) => $"{end.AddHours(-1):s}.0/{end:s}.0;{700 * sun};{500 * sun};{125 * sun}"), Unaided);
        StationRecord month = Station(Head + "2021-06-01T00:00:00.0/2021-07-01T00:00:00.0;240000;150000;75000\n");

        Assert.Equal([Day("2021-06-12", 14.4, null) with { Diffuse = 3.6 }], hours.Stations[0].Observations);
        Assert.Contains("satellite", Computed(hours));
        Assert.Equal([Day("2021-06-01", 18, null) with { Diffuse = 9 }], month.Observations);
    }

    [Fact]
    public void Pvgis_gives_radiation_only_on_the_horizontal()
    {
        static string File(int slope) => $"Latitude (decimal degrees):\t50.000\nLongitude (decimal degrees):\t1.000\nSlope: {slope} deg.\ntime,G(i),T2m,WS10m\n"
            + Hours(0, (end, sun) => $"{end.AddMinutes(-30):yyyyMMdd:HHmm},{500 * sun},{10 + sun},2")
            + "\nG(i): on the plane (W/m2)\nT2m: air (degree Celsius)\nWS10m: wind (m/s)\n";

        Has(Station(File(0)), "2021-06-12", 14.4, tmax: 11, tmin: 10, wind: 2 * FromTenMetres);
        Refused(() => Read(File(35), new()), "tilted plane", "slope of 0");
    }

    [Fact]
    public void Nsrdb_has_its_site_and_zone_in_a_table_above() => Has(
        Station("Source,Location ID,Latitude,Longitude,Time Zone,Elevation\nNSRDB,1,40,-90,0,200\nYear,Month,Day,Hour,Minute,GHI,Wind Speed\n"
            + Hours(-6, (end, sun) => $"{end.AddMinutes(-30):yyyy,M,d,H,m},{500 * sun},3")),
        "2021-06-12",
        14.4,
        wind: 3);

    [Fact]
    public void Uscrn_is_known_by_its_width()
    {
        static string Blank(int count) => string.Join(' ', Enumerable.Repeat("-9999.0", count));
        static string Stamps(DateTime end) => $"99999 {end:yyyyMMdd HHmm} {end.AddHours(-6):yyyyMMdd HHmm} 2.6 -90.00 40.00";

        StationRecord daily = Station($"99999 20210612 2.6 -90.00 40.00 27.5 14.0 20.8 21.0 3.2 24.10 C 35.0 12.0 22.0 95.0 40.0 66.0 {Blank(10)}\n");
        StationRecord hourly = Station(Hours(-6, (end, sun) => $"{Stamps(end)} 15 15 {16 + sun} 14 0.5 {500 * sun} 0 {Blank(11)} 70 3 {Blank(10)}"));

        Assert.Equal(new Site(40, -90), daily.Site);
        Has(daily, "2021-06-12", 24.1, tmax: 27.5, tmin: 14, rain: 3.2, humidity: 66);
        Assert.Equal((95, 40), (daily.Observations[0].MaxHumidity, daily.Observations[0].MinHumidity));
        Has(hourly, "2021-06-12", 14.4, tmax: 17, tmin: 14, rain: 12);
    }

    [Fact]
    public void Tmy3_has_its_site_above_hours_that_end_at_24()
    {
        StationRecord station = Station("999999,\"MADE UP\",XX,-6.0,40.000,-90.000,200\n"
            + "Date (MM/DD/YYYY),Time (HH:MM),ETRN (W/m^2),GHI (W/m^2),GHI source,DHI (W/m^2),TotCld (tenths),Dry-bulb (C),Dew-point (C),RHum (%),Wspd (m/s)\n"
            + Lines(24, hour => $"06/12/1991,{hour + 1:00}:00,1320,{(hour is >= 8 and < 16 ? "500,1,125" : "0,1,0")},5,{hour},4,60,2"));

        Assert.Equal(("MADE UP", new Site(40, -90, 200)), (station.Name, station.Site));
        Has(station, "1991-06-12", 14.4, tmax: 23, tmin: 0, humidity: 60, cloud: 4, wind: 2 * FromTenMetres);
        Assert.Equal((3.6, 4), (station.Observations[0].Diffuse, station.Observations[0].DewPoint));
    }

    [Theory]
    [InlineData(1999, 1, "")]
    [InlineData(1999, 1, "--time-zone=1")]
    [InlineData(2000, 0, "")]
    public void Dwd_ten_minutes_are_an_hour_ahead_of_utc_before_2000(int year, int zone, string option)
    {
        // At 15° E, rows that are an hour off would leave the morning or the evening of this day's daylight without a value.
        DateTime midnight = new DateTime(year, 3, 21).AddHours(zone - 1);
        string text = "STATIONS_ID;MESS_DATUM;QN;DS_10;GS_10;eor\n" + Lines(74, row => $"99;{midnight.AddMinutes(370 + (10 * row)):yyyyMMddHHmm};1;4;10;eor");

        StationRecord station = Station(text,
            (Unaided with { Place = new(50, 15) }).Typed([.. option.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--completeness=99.5"]));

        Assert.Equal([Day($"{year}-03-21", 7.4, null) with { Diffuse = 2.96 }], station.Observations);
    }

    [Fact]
    public void Knmi_Dssat_and_MeteoSwiss_give_the_further_quantities()
    {
        Observation knmi = Station("# STN,YYYYMMDD,Q,UG,UX,UN\n260,20210612,2000,70,98,45\n", Placed).Observations[0];
        Observation dssat = Station("@DATE  SRAD  DEWP   PAR  VAPR\n21163  20.0  11.5  41.0   0.0\n", Placed).Observations[0];
        StationRecord swiss = Station("stn;time;gre000b0;sre000b0\n" + Hours(0, (end, sun) => $"ABC;{end:yyyyMMddHH};{500 * sun};{30 * sun}"), Placed);

        Assert.Equal((70, 98, 45), (knmi.Humidity, knmi.MaxHumidity, knmi.MinHumidity));
        Assert.Equal((11.5, 41, null), (dssat.DewPoint, dssat.Par, dssat.VapourPressure));
        Has(swiss, "2021-06-12", 14.4, 4);
    }

    [Fact]
    public void One_heading_does_not_make_a_format() =>
        Has(Station("Data Medicao;Radiacao;Insolacao\n2021-06-12;20;7\n", Placed), "2021-06-12", 20, 7);
}
