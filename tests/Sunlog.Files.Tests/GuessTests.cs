using System.IO.Compression;
using Sunlog.Analysis;
using static Sunlog.Tests.Workbooks;

namespace Sunlog.Files.Tests;

/// <summary>A guess about a layout shows its evidence, or asks. All values are synthetic.</summary>
public sealed class GuessTests : FileTest
{
    private static readonly List<Observation> Year = Sky.Days(52, 365);
    private static readonly List<Observation> Summer = Sky.Days(52, 90, from: "2001-05-01");
    private static readonly ReadOptions Anything = North with { Needs = SourceNeeds.Anything };
    private static readonly ReadOptions Unplaced = new() { Needs = SourceNeeds.Anything };

    [Theory]
    [InlineData("  80.0 Elevation of the field (m)\n  52.0 Latitude of the field\n  10.0 Mast (m)\n")]
    [InlineData("Latitude\n52.0\nElevation: 80 m\n")]
    public void A_site_is_taken_from_beside_its_label_and_is_named(string head)
    {
        Source source = Read(head + "date srad\n" + Rows(Year, day => $"{day.Date:O} {day.Radiation}"), Unplaced);

        Assert.Equal(new Site(52, null, 80), source.Stations[0].Site);
        Assert.Contains("The site is the file's: latitude 52, altitude 80.", source.Inputs[0].Account);
    }

    [Fact]
    public void A_word_for_the_hemisphere_counts_in_any_language() =>
        Assert.Equal(new Site(-33.5, -70), Read("Latitud: 33.5 Sur\nLongitud: 70 Oeste\ndate,H\n2001-06-12,9\n", Unplaced).Stations[0].Site);

    [Fact]
    public void An_unknown_column_in_another_unit_is_advised_only_if_it_has_the_seasons_of_the_sun()
    {
        string text = "date,x,y\n" + Rows(Year, day => $"{day.Date:O},{40 + (day.Date.DayNumber * 37 % 60)},{day.Radiation * 1000:F0}");

        Remedy advice = Assert.Single(Impasse.Of(Assert.Throws<InputException>(() => Read(text, Anything))).Remedies);

        Assert.Equal([new("--radiation-column", "y"), new("--radiation-unit", "kJ/m2")], advice.Options);
    }

    [Fact]
    public void A_number_that_has_its_own_label_is_not_that_of_the_line_above() =>
        Refused(() => Read("Latitude\n3 m mast\ndate srad\n" + Rows(Year, day => $"{day.Date:O} {day.Radiation}"), Unplaced), "--lat");

    [Fact]
    public void A_latitude_from_a_title_must_agree_with_the_seasons_and_one_that_is_given_is_warned_of()
    {
        string table = "date,srad\n" + Rows(Sky.Days(40, 365), day => $"{day.Date:O},{day.Radiation}");

        Refused(() => Read("Lat: 4\n" + table, Unplaced), "about 40° N", "--lat");
        Assert.Equal("doubtful-latitude", Assert.Single(Read(table, Unplaced.Typed("--lat=4")).Findings).Kind);
        Assert.Empty(Read("Lat: 40\n" + table, Unplaced).Findings);
    }

    [Theory]
    [InlineData("MM/dd/yyyy", true)]
    [InlineData("dd.MM.yyyy", true)]
    [InlineData("dd.MM.yyyy", false)]
    public void Dates_that_a_spreadsheet_half_converted_are_swapped_back_if_it_swapped_them(string form, bool isSwapped)
    {
        string Written(DateOnly date) => date.Day > 12 ? date.ToString(form, null) : date.ToString(isSwapped ? "yyyy-dd-MM" : "yyyy-MM-dd", null);

        Source source = Read(Header + Rows(Summer, day => $"{Written(day.Date)},{day.Radiation},{day.Sunshine}"));

        Assert.Equal(Summer, source.Stations[0].Observations);
        Assert.Equal(isSwapped ? ["swapped-dates"] : [], source.Findings.Select(finding => finding.Kind));
    }

    [Fact]
    public void A_first_row_that_says_Mon_is_data() =>
        Assert.Equal(Year, Days("Year,Month,Date,Weekday,H,n\n" + Rows(Year, day => $"{day.Date:yyyy,M,d,ddd},{day.Radiation},{day.Sunshine}")));

    [Theory]
    [InlineData("Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Spt,Oct,Nov,Dec")]
    [InlineData("Ocak,Şubat,Mart,Nisan,Mayıs,Haziran,Temmuz,Ağustos,Eylül,Ekim,Kasım,Aralık")]
    [InlineData("leden,únor,březen,duben,květen,červen,červenec,srpen,září,říjen,listopad,prosinec")]
    [InlineData("sty,lut,mar,kwi,maj,cze,lip,sie,wrz,paź,lis,gru")]
    [InlineData("tammi,helmi,maalis,huhti,touko,kesä,heinä,elo,syys,loka,marras,joulu")]
    public void Months_are_known_in_many_languages_and_eleven_settle_the_twelfth(string months)
    {
        string Cells(int day) => string.Join(',',
            Enumerable.Range(1, 12).Select(month => Year.Find(each => (each.Date.Month, each.Date.Day) == (month, day)).Sunshine));
        string text = $"Sunshine\nyear,day,{months}\n" + string.Concat(Enumerable.Range(1, 31).Select(day => $"2001,{day},{Cells(day)}\n"));

        Assert.Equal(Year.Select(day => day with { Radiation = null }), Days(text, Anything));
    }

    [Fact]
    public void Days_of_the_month_are_never_read_as_days_of_the_year_in_silence()
    {
        string Table(int days) => "year,day,H,n\n" + Rows(Year[..days], day => $"{day.Date:yyyy,d},{day.Radiation},{day.Sunshine}");

        Refused(() => Read(Table(365)), "never passes 31");
        Assert.Equal("doubtful-date", Assert.Single(Read(Table(31)).Findings).Kind);
    }

    [Theory]
    [InlineData("Measured at")]
    [InlineData("Automatic station in use")]
    public void A_station_that_stands_in_some_column_is_picked_and_not_only_named(string heading)
    {
        string text = $"date,{heading},H,n\n" + Rows(Year, day => $"{day.Date:O},{(day.Date.Month < 12 ? "Quay" : "Hill Top")},{day.Radiation},{day.Sunshine}");

        Assert.Equal(Year[^31..], Days(text, North with { Station = "hill top" }));
        Assert.Equal(heading.Contains("station"), Read(text).Findings.Any(finding => finding.Kind == "doubtful-station"));
    }

    [Fact]
    public void A_refusal_tries_the_other_sheets_and_a_sheet_of_rain_is_not_taken_for_sunshine()
    {
        const string Months = "Year|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec";
        byte[] byMonth = Workbook(false, ("Rain", [Months, "2001|9|9|9|9|9|9|9|9|9|9|9|9"]), ("Sunshine", [Months, "2001|2|3|4|5|6|7|7|6|5|4|3|2"]));
        byte[] unknown = Workbook(false, ("Notes", ["date|remark", "1:37054|3"]), ("Data", ["a|b|c|H|n", "2001|6|12|20|7", "2001|6|13|15|3"]));

        Assert.Equal(2, Read(byMonth, Anything).Stations[0].Observations[0].Sunshine);
        Refused(() => Read(unknown), "also has \"Data\"", "add --sheet Data --date-column a,b,c");
    }

    [Theory]
    [InlineData("radn", "{0}")]
    [InlineData("SunRate", "{1:F0}")]
    [InlineData("sun_b", "NA")]
    [InlineData("sun_q", "6")]
    [InlineData("sun_by", "card")]
    public void Letters_flags_empty_cells_and_a_percentage_are_no_rivals(string heading, string cell)
    {
        string Cell(Observation day) => string.Format(null, cell, day.Radiation * 0.6, 100 * day.Sunshine / Sky.Geometry(52, day.Date).Length);

        Assert.Equal(Year, Days($"date,{heading},radiation,sun_a\n" + Rows(Year, day => $"{day.Date:O},{Cell(day)},{day.Radiation},{day.Sunshine}")));
    }

    [Fact]
    public void In_an_energy_balance_G_and_H_are_heat() =>
        Assert.Equal(20, Days("date,Rn,G,H,LE,solar (MJ/m2)\n2001-06-12,11,1,4,6,20\n", Anything)[0].Radiation);

    [Fact]
    public void A_table_without_headings_gets_advice_for_its_dates_and_for_the_column_that_looks_like_radiation()
    {
        string text = Rows(Year, day => $"plot {day.Date:yyyy M d} {8 + (day.Date.Day / 4.0)} {day.Radiation} {day.Date.Day % 6 * 1.5} 330");

        Remedy advice = Assert.Single(Impasse.Of(Assert.Throws<InputException>(() => Read(text, Anything))).Remedies);

        Assert.Equal([new("--date-column", "2,3,4"), new("--radiation-column", "6")], advice.Options);
    }

    [Fact]
    public void A_column_that_is_filled_only_late_is_a_rival()
    {
        string rows = Rows(Year, day => $"{day.Date:O},{day.Radiation},{(day.Date.Month < 12 ? $"{day.Sunshine}," : $",{day.Sunshine}")}");

        Refused(() => Read("date,H,sun_a,sun_b\n" + rows), "could each be meant");
    }

    [Fact]
    public void A_code_among_a_crowd_of_its_neighbours_is_a_value()
    {
        int[] tenths = [99, 98, 99, 100, 99, 101, 40, 65];
        string text = "date,sunshine (0.1 h)\n" + Rows(Summer, day => $"{day.Date:O},{tenths[day.Date.DayNumber % 8]}");

        Assert.Equal(90, Days(text, Anything).Count);
    }

    [Theory]
    [InlineData("Btu/ft2", 0.0113565, 0.0113565)]
    [InlineData("mm", 2.45, 2.45)]
    [InlineData("10 kJ/m2", 0.01, 10)]
    [InlineData("mm", 2.45 * 1.1, 1.1)]
    public void A_scale_that_only_restates_the_unit_is_applied_once(string unit, double megajoules, double scale)
    {
        string text = $"date,Radiation ({unit})\n" + Rows(Summer, day => $"{day.Date:O},{day.Radiation / megajoules:F6}");

        Assert.Equal(Summer[0].Radiation.Value, Days(text, Anything.Typed($"--radiation-scale={scale}"))[0].Radiation.Value, 0.001);
    }

    [Theory]
    [InlineData("Radiation was logged in W/m2 and then summed\ndate,radiation,sunshine", true)]
    [InlineData("Divide by 3.6 for radiation in kWh/m2\ndate,radiation,sunshine", true)]
    [InlineData("Sunshine is a monthly total in the yearbook\ndate,radiation,sunshine", false)]
    [InlineData("date,Radiation (inc),Sunshine (A/B)", false)]
    public void A_unit_that_is_only_mentioned_gives_way_if_it_fails_the_checks(string head, bool isTold)
    {
        Source source = Read(head + "\n" + Rows(Summer, day => $"{day.Date:O},{day.Radiation},{day.Sunshine}"));

        Assert.Equal(Summer, source.Stations[0].Observations);
        Assert.Equal(isTold ? ["guess-dropped"] : [], source.Findings.Select(finding => finding.Kind));
    }

    [Fact]
    public void A_title_or_stamps_that_span_months_make_totals()
    {
        const string Months = "year jan feb mar apr may jun jul aug sep oct nov dec\n2001 62 56 93 150 186 210 217 186 150 93 60 31\n";

        Assert.Equal(2, Days("Sunshine, monthly totals\n" + Months, Anything)[0].Sunshine);
        Assert.Equal([Day("2001-06-01", 18, null)], Days("period,GHI (kWh/m2)\n2001-06-01T00:00/2001-07-01T00:00,150\n", Anything));
    }

    [Fact]
    public void A_code_with_a_point_does_not_settle_the_decimal_mark() =>
        Assert.Equal(20.125, Days("date;H;n\n2001-06-12;20,125;7\n2001-06-13;-99.9;3\n2001-06-14;15,5;3\n")[0].Radiation);

    [Fact]
    public void Radiation_without_a_unit_that_is_under_half_of_what_its_sunshine_gives_is_refused() =>
        Refused(() => Read("date,H,n\n" + Rows(Summer, day => $"{day.Date:O},{day.Radiation / 2.45:F2},{day.Sunshine}")), "add --radiation-unit mm");

    [Fact]
    public void Advice_never_calls_most_of_a_column_missing()
    {
        string text = Header + Rows(Summer, day => $"{day.Date:O},{day.Radiation},{(day.Date.Day == 9 ? day.Sunshine : "nought")}");

        Assert.DoesNotContain("add --missing", Assert.Throws<InputException>(() => Read(text)).Message);
    }

    [Fact]
    public void A_file_over_the_row_limit_is_refused_before_its_rows_are_held()
    {
        string path = Folder.PathOf("long.csv.gz");
        using (var file = new StreamWriter(new GZipStream(File.Create(path), CompressionLevel.Fastest)))
        {
            file.Write(Header + string.Concat(Enumerable.Repeat("2001-06-12,2,1\n", 100_000)));
            file.Write(new string('\n', Limits.Rows));
        }

        long before = GC.GetAllocatedBytesForCurrentThread();

        Refused(() => StationFiles.Read([path], North), "limit of 25000000 rows");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }
}
