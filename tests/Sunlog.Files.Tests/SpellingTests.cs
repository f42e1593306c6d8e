using System.Globalization;
using System.Text;
using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

/// <summary>The same two days, spelled in many ways.</summary>
public class SpellingTests : FileTest
{
    private const string Body = "2001-06-12,20.5,7.5\n2001-06-13,12.25,2\n";

    private static readonly Observation[] Expected = [Day("2001-06-12", 20.5, 7.5), Day("2001-06-13", 12.25, 2)];

    [Theory]
    [InlineData(Header + Body)]
    [InlineData("date,radiation_mj_m2,sunshine_h\r2001-06-12,20.5,7.5\r\n2001-06-13,12.25,2")]
    [InlineData("date;radiation_mj_m2;sunshine_h\n2001-06-12;20,5;7,5\n2001-06-13;12,25;2\n;;\n;;\n")]
    [InlineData("sep=;\ndate;radiation_mj_m2;sunshine_h;\n2001-06-12;20.5;7.5;\n2001-06-13;12.25;2;\n")]
    [InlineData("date\tradiation\tsunshine\n2001-06-12\t20,5\t7:30\n2001-06-13\t12,25\t2:00\n")]
    [InlineData("\"date\", \"radiation\", \"sunshine\"\n\"2001-06-12\", \"20,5\", \"7,5\"\n\"2001-06-13\", \"12,25\", \"2\"\n")]
    [InlineData("| date | radiation | sunshine |\n|---|---|---|\n| 2001-06-12 | 20.5 | 7.5 |\n| 2001-06-13 | 12.25 | 2 |\n")]
    [InlineData("Daily sunshine for the year 2001\n\ndate         H (MJ/m2)   n (h)\n2001-06-12   20.5   7.5\n2001-06-13   12.25   2\n")]
    [InlineData("Date        Global radiation   Sunshine hours\n12 Jun 2001   20.5   7.5\n13 Jun 2001   12.25   2\n")]
    [InlineData("# year month day rad sun\n2001 6 12 20.5 7.5\n2001 6 13 12.25 2\n")]
    [InlineData("Date, sunshine and radiation at \"The Roof\n\n" + Header
        + "2001-06-12,20.5,7.5\n\n   \n2001-06-13,12.25,2\nTotal,32.75,9.5\nSource: our own, 2001\n")]
    [InlineData("Exported,2024-01-05\nRows,2\n" + Header + Body + ",32.75,9.5\n")]
    [InlineData(",Measured,\n DATE ,Radiation_MJ_M2 , Sunshine H\n" + Body)]
    [InlineData("date,radiation,sunshine\nyyyy-mm-dd,J/cm²,0.1 h\n2001-06-12,2050,75\n2001-06-13,1225,20\n")]
    [InlineData("date,Rad (0.01 MJ m-2 d-1),Sunshine hours (min)\n2001-06-12,2050,450\n2001-06-13,1225,120\n")]
    [InlineData("date,radiation_kj_m2,sunshine_s\n2001-06-12,\"20,500.0\",27000\n2001-06-13,\"12,250\",7200\n")]
    [InlineData("Datum;Globalstrahlung [kJ/m²];Sonnenscheindauer [Std]\n12.06.2001;20.500,0;7,5\n13.06.2001;12.250;2\n")]
    [InlineData("date;radiation (kJ/m2);sunshine\n2001-06-12;20\u00A0500;7h30\n2001-06-13;1.225e4;２\n")]
    [InlineData("Fecha,Radiación (MJ/m2),Insolación (horas)\n12 de junio de 2001,20.5,7.5\n13 de junio de 2001,12.25,2\n")]
    [InlineData("date,H0,H,N,n,H/H0,n/N\n2001-06-12,41.5,20.5,16.4,7.5,0.49,0.46\n2001-06-13,41.5,12.25,16.4,2,0.3,0.12\n")]
    [InlineData("date,period,H_sun,GHI,GHI source,sun\n2001-06-12,day,60,20.5,1,7.5\n2001-06-13,day,60,12.25,1,2\n")]
    [InlineData(Header + "2001-06-12,20.5 MJ/m²,7.5 h\n2001-06-13,12.25MJ,2 hours\n")]
    [InlineData("day,month,year,H (0.1MJ/m2),n (0.1h)\n12,6,01,205,75\n13,6,01,122.5,20\n")]
    [InlineData("date,H,n\n1,2001-06-12,20.5,7.5\n2,2001-06-13,12.25,2\n3,2001-06-14,NA,NA\n")]
    [InlineData("DATE,H,N\n" + Body)]
    [InlineData("date,direct radiation,net radiation,global radiation,possible sunshine (h),sunshine,sunshine_flag\n2001-06-12,9,8,20.5,16.4,7.5,1\n"
        + "2001-06-13,9,8,12.25,16.4,2,1\n")]
    [InlineData("sunshine_h,radiation_mj_m2,date\n2,12.25,2001-06-13\n7.5,20.5,2001-06-12\n")]
    [InlineData(",date,radiation,sunshine\n0,2001-06-12 00:00:00,20.5,7.5\n1,2001-06-13 00:00:00,12.25,2\n")]
    [InlineData("Year,Month,Date,Rs,SSH\n2001.0,June,12,20.5,7.5\n2001.0,June,13,12.25,2\n")]
    [InlineData("YEAR,DOY,SRAD,SUNH\n2001,163,20.5,7.5\n2001,164,12.25,2\n")]
    [InlineData("date,remark,radiation,sunshine\n2001-06-12,\"dome cleaned,\n\"\"at last\"\"\",20.5,7.5\n2001-06-13,5\" of rain,12.25,2\n")]
    [InlineData("date,radiation,sunshine,remark\n2001-06-12,20.5,7.5,\"\n2001-06-13,12.25,2,\"\n")]
    [InlineData(Header + "2001-06-12,20.5,7.5\n\uFEFF" + Header + "2001-06-13,12.25,2\n2001-06-12,20.50,7.5\n")]
    [InlineData(Header + Body + "2001-06-14,1")]
    public void Every_spelling_gives_the_same_days(string text) => Assert.Equal(Expected, Days(text));

    [Theory]
    [InlineData("2001/06/12", "2001/6/13")]
    [InlineData("20010612", "20010613")]
    [InlineData("2001163", "2001164")]
    [InlineData("12/06/2001", "13/06/2001")]
    [InlineData("6/12/2001", "6/13/2001")]
    [InlineData("6/12/01 12:00:00 AM", "6/13/01 12:00:00 AM")]
    [InlineData("12-jun-2001", "13-JUN-2001")]
    [InlineData("12JUN2001", "13JUN2001")]
    [InlineData("12-Jun-01", "13-Jun-01")]
    [InlineData("Tuesday, June 12th, 2001", "Wed Jun 13 2001")]
    [InlineData("2001年6月12日", "2001년 6월 13일")]
    [InlineData("37054", "37055.0")]
    [InlineData("2001-06-12T00:00:00.000+02:00", "2001-06-13T00:00Z")]
    public void Every_form_of_date_gives_the_same_days(string first, string second) =>
        Assert.Equal(Expected, Days($"date;H;n\n{first};20.5;7.5\n{second};12.25;2\n"));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Unicode_and_western_files_need_no_option(int codePage, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] text = encoding.GetBytes("Station: Mâcon\ndate,Rayonnement (J/cm²),sunshine\n2001-06-12,2050,7.5\n2001-06-13,1225,2\n");

        StationRecord station = Read([.. marked ? encoding.GetPreamble() : [], .. text]).Stations[0];
        Assert.Equal("Mâcon", station.Name);
        Assert.Equal(Expected, station.Observations);
    }

    [Theory]
    [InlineData(1250, "datum,Globální záření,Sluneční svit")]
    [InlineData(1251, "дата,радиация,сияние")]
    [InlineData(1254, "Tarih,Işınım,Güneşlenme")]
    [InlineData(936, "日期,总辐射,日照时数")]
    public void A_code_page_is_known_by_the_words_that_it_gives(int codePage, string header)
    {
        Source source = Read(CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes($"{header}\n{Body}"));

        Assert.Equal(Expected, source.Stations[0].Observations);
        Assert.Contains($"CP{codePage}", source.Inputs[0].Account[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Two_letters_of_a_garbled_heading_are_no_word()
    {
        byte[] text = CodePagesEncodingProvider.Instance.GetEncoding(932).GetBytes("date,日射量\n2001-06-12,20.5\n");

        Source source = Read(text, North with { Needs = SourceNeeds.Anything });

        Assert.Equal(20.5, source.Stations[0].Observations[0].Radiation);
    }

    [Fact]
    public void Another_code_page_is_asked_for_and_then_read()
    {
        byte[] text = CodePagesEncodingProvider.Instance.GetEncoding(866).GetBytes("дата,радиация,сияние\n" + Body);

        Refused(() => Read(text), "--encoding");
        Assert.Equal(Expected, Read(text, North with { Encoding = "cp866" }).Stations[0].Observations);
        Refused(() => Read(text, North with { Encoding = "klingon" }), "--encoding klingon");
    }

    [Fact]
    public void Stray_bytes_in_a_title_leave_the_rest_utf8() =>
        Assert.Equal(Expected, Read([0xA8, 0xCA, 0x0A, .. Encoding.UTF8.GetBytes("日期,辐射,日照\n" + Body)]).Stations[0].Observations);

    [Theory]
    [InlineData("")]
    [InlineData("NA")]
    [InlineData("nan")]
    [InlineData("#N/A")]
    [InlineData("***")]
    [InlineData("-")]
    [InlineData("-999")]
    [InlineData("-99.9")]
    [InlineData("9999")]
    [InlineData("99.9")]
    public void Usual_missing_codes_are_no_value(string code) =>
        Assert.Equal([Day("2001-06-12", null, 7.5)], Days($"{Header}2001-06-12,{code},7.5\n", North with { Needs = SourceNeeds.Sunshine }));

    [Fact]
    public void A_code_that_could_be_a_measurement_is_one_unless_the_user_says_otherwise()
    {
        const string text = "date,radiation (J/cm2),sunshine\n2001-06-12,999,1\n2001-06-13,1225,kaput\n";

        Refused(() => Read(text), "line 3", "\"kaput\"", "--missing");
        Assert.Equal(9.99, Days(text, North with { Missing = ["kaput"] })[0].Radiation);
        Assert.Null(Days(text, North with { Missing = ["kaput", "999.0"] })[0].Radiation);
    }

    [Theory]
    [InlineData("kWh/m2", 5, 18)]
    [InlineData("Wh/m2", 5000, 18)]
    [InlineData("W/m2", 200, 17.28)]
    [InlineData("langley", 500, 20.92)]
    [InlineData("J/m2", 18e6, 18)]
    [InlineData("kW/m2", 0.2, 17.28)]
    public void Radiation_units_are_read_from_the_heading_or_the_option(string unit, double value, double megajoules)
    {
        Assert.Equal(megajoules, Days($"date,radiation ({unit}),n\n2001-06-12,{value},7\n")[0].Radiation);
        Assert.Equal(megajoules, Days($"date,radiation (MJ/m2),n\n2001-06-12,{value},7\n", North.Radiation(unit: unit))[0].Radiation);
    }

    [Theory]
    [InlineData("sunshine_fraction", "0.45")]
    [InlineData("Sunshine (% of possible)", "45")]
    [InlineData("n/N", "0.45")]
    public void A_share_of_the_day_stays_a_share(string heading, string value) =>
        Assert.Equal([Day("2001-06-12", 20.5, null) with { SunshineFraction = 0.45 }], Days($"date,H,{heading}\n2001-06-12,20.5,{value}\n"));

    [Theory]
    [InlineData("10°35'N", 10.58333)]
    [InlineData("10° 35′ 30″ S", -10.59167)]
    [InlineData("S 33,9", -33.9)]
    [InlineData("-0:30", -0.5)]
    [InlineData("52.1 north", 52.1)]
    [InlineData("91", null)]
    [InlineData("10°75'N", null)]
    [InlineData("-10 S", null)]
    [InlineData("10 E", null)]
    [InlineData("NaN", null)]
    public void Latitudes_are_read_as_people_write_them(string text, double? degrees) =>
        Assert.Equal(degrees, Coordinates.Latitude(text) is { } value ? Math.Round(value, 5) : null);

    [Theory]
    [InlineData("# Piarco, Lat 10°35'N Lon 61°21'W, elevation 12 m")]
    [InlineData("Latitude,10.5833\nLongitude,61.35,W\nAltitude (m),12")]
    [InlineData("Longitude,Latitude,Elevation\n-61.35,10.5833,12")]
    public void The_site_is_taken_from_above_the_header(string preamble)
    {
        Site site = Read($"{preamble}\n{Header}{Body}", new()).Stations[0].Site;

        Assert.Equal((10.583, -61.35, 12), (Math.Round(site.Latitude, 3), site.Longitude, site.AltitudeMetres));
    }

    [Fact]
    public void The_machine_s_number_format_changes_nothing()
    {
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = german;

        Assert.Equal(Expected, Days(Header + Body));
    }

    [Fact]
    public void An_empty_cell_in_aligned_text_is_found_by_its_place()
    {
        const string header = "date         rad   sun\n2001-06-12  20.5   7.5\n";

        Assert.Equal(Day("2001-06-13", null, 2), Days(header + "2001-06-13         2.0\n")[1]);
        Refused(() => Read(header + "2001-06-13 2.0\n"), "line 3", "do not line up");
    }
}
