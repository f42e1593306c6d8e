using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

/// <summary>Synthetic files in layouts that people keep their stations' data in.</summary>
public sealed class FieldFileTests : FileTest
{
    private const string MonthlyHours = "62,84,124,150,186,210,217,186,150,124,60,31";

    private static readonly ReadOptions Anything = North with { Needs = SourceNeeds.Anything };

    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(0.5, 0)]
    [InlineData(0.25, 0.25)]
    public void Hours_with_decimals_follow_a_day_of_the_year(double step, double first)
    {
        IEnumerable<string> rows =
            from day in Enumerable.Range(172, 3)
            from hour in Enumerable.Range(0, (int)(24 / step)).Select(index => first + (index * step))
            select $"2020,{day},{hour},{(hour is >= 7 and < 17 ? 500 : 0)}\n";

        IReadOnlyList<Observation> days = Days("year,DOY,time,GHI\n" + string.Concat(rows), Anything);

        Assert.Equal(Sky.Date("2020-06-20"), days[0].Date);
        Assert.All(days, day => Assert.Equal(500 * 10 * 3600 / 1e6, day.Radiation.Value, 3));
    }

    [Theory]
    [InlineData("2001", "2002", "--date-column 1", "--date-column=1")]
    [InlineData("Aston", "Barton", "--date-column none --station-column 1", "--date-column=none --station-column=1 --station=Barton")]
    public void Twelve_columns_without_headings_are_offered_as_months(string first, string second, string advice, string options)
    {
        string text = $"{first},{MonthlyHours}\n{second},{MonthlyHours}\n";

        Refused(() => Read(text, Anything, "sunshine.csv"), "January to December", advice);
        Source source = Read(text, Anything.Typed([.. options.Split(' '), "--sunshine-unit=h/month"]), "sunshine.csv");

        Observation[] months = [.. source.Stations.SelectMany(station => station.Observations)];
        Assert.Equal(7, months[^6].Sunshine.Value, 6);
    }

    [Fact]
    public void Agrimet_codes_are_in_us_units()
    {
        const string Text = "YEAR,MONTH,DAY,MN,MX,SR,YM,UA,PP\n2020,06,01,50,86,500,41,10,0.5\n2020,06,02,50,77,400,41,5,0\n";

        Observation day = Days(Text, Anything)[0];

        Assert.Equal(20.93, day.Radiation.Value, 0.02);
        Assert.Equal(30, day.MaxTemperature.Value, 0.01);
        Assert.Equal(10, day.MinTemperature.Value, 0.01);
        Assert.Equal(4.47, day.Wind.Value, 0.01);
        Assert.Equal(12.7, day.Rain.Value, 0.01);
    }

    [Fact]
    public void A_metric_copy_of_agrimet_is_not_read_in_us_units()
    {
        const string Text = "YEAR,MONTH,DAY,MN,MX,SR,YM,UA\n2020,06,01,10,30,21,5,4\n2020,06,02,10,25,17,5,2\n";

        Observation day = Days(Text, Anything)[0];

        Assert.Equal((21, null), (day.Radiation, day.MaxTemperature));
    }

    [Theory]
    [InlineData("Velviento (m/s)")]
    [InlineData("uz (m/s)")]
    [InlineData("Wndsp (m/s)")]
    public void Wind_is_known_by_its_short_names(string heading) =>
        Assert.Equal(2.5, Days($"date,sunshine_h,{heading}\n2020-06-01,8,2.5\n2020-06-02,7,3\n", Anything)[0].Wind);

    [Theory]
    [InlineData("", "--lat=52", "--time-zone UTC --utc-offset -6")]
    [InlineData("Z", "--lat=52", "add --utc-offset -6")]
    [InlineData("", "--lon=-90", "add --time-zone UTC.")]
    [InlineData("Z", "--lon=90", "add --lon -90.")]
    public void Stamps_in_utc_get_advice_that_has_been_tried(string zone, string option, string advice)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 24 * 6).Select(hour =>
            $"{new DateTime(2020, 6, 1).AddHours(hour + 6):s}{zone},{(hour % 24 is >= 7 and < 17 ? 500 : 0)}\n");
        string text = "time,GHI\n" + string.Concat(rows);

        Refused(() => Read(text, Anything.Typed(option)), advice);
    }

    [Fact]
    public void Advice_names_a_column_without_a_heading_once()
    {
        string text = Rows(Sky.Days(52, 400), day => $"{day.Date:O},{day.Radiation}");

        Refused(() => Read(text, Anything), "If column 2 is the measured radiation");
    }

    [Fact]
    public void A_temperature_is_never_offered_as_radiation()
    {
        string text = "date,mean_temperature\n" + Rows(Sky.Days(52, 400), day => $"{day.Date:O},{day.Radiation}");

        string message = Assert.Throws<InputException>(() => Read(text, Anything)).Message;

        Assert.DoesNotContain("If column 2", message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("TemperatureCMax,TemperatureCMin,number")]
    [InlineData("tx,tn,h")]
    public void Temperatures_alone_are_read_beside_what_is_no_radiation(string headings)
    {
        string text = $"date,{headings}\n2020-06-01,21,11,72\n2020-06-02,22,12,80\n";

        Observation day = Read(text, North with { Needs = SourceNeeds.Weather }).Stations[0].AllDays[0];

        Assert.Equal((21, 11, null), (day.MaxTemperature, day.MinTemperature, day.Radiation));
    }

    [Theory]
    [InlineData(0, 10.0)]
    [InlineData(9, null)]
    public void The_same_readings_in_another_unit_are_no_rival(int warmer, double? read)
    {
        IEnumerable<string> rows = Enumerable.Range(1, 5).Select(day => $"2020-06-0{day},8,{5 + (5 * day)},{41 + (9 * day) + warmer}\n");

        Assert.Equal(read, Days("date,sunshine_h,tmax_c,tmax_f\n" + string.Concat(rows), Anything)[0].MaxTemperature);
    }

    [Fact]
    public void Daily_rows_are_not_refused_for_two_columns_of_direct_irradiance() =>
        Assert.Equal(20, Days("date,radiation_mj_m2,mean DNI,total DNI\n2020-06-01,20,250.5,6012.5\n", Anything)[0].Radiation);

    [Fact]
    public void Visual_crossing_gives_a_days_mean_irradiance()
    {
        const string Text = "datetime,feelslike,solarradiation,solarenergy\n2020-06-01,15,250,21.6\n2020-06-02,16,125,10.8\n";

        Assert.Equal(21.6, Days(Text, Anything)[0].Radiation.Value, 6);
    }

    [Theory]
    [InlineData("rain binary")]
    [InlineData("will_it_rain")]
    public void Whether_it_rains_is_no_amount(string heading) =>
        Assert.Null(Days($"date,sunshine_h,tmax_c,tmin_c,{heading}\n2020-06-01,8,20,10,1\n", Anything)[0].Rain);

    [Fact]
    public void Monthly_rain_is_not_dropped_in_silence()
    {
        const string Text = "year,month,sunshine_h,rain_mm\n2020,4,5,60\n2020,5,6,62\n2020,6,7,90\n";

        Assert.Contains("No rain is read", Account(Text, Anything), StringComparison.Ordinal);
        Assert.Contains("--rain-unit mm/month", Account(Text, Anything), StringComparison.Ordinal);
        Assert.Null(Days(Text, Anything)[0].Rain);
        Assert.Equal(2, Days(Text, Anything.Typed("--rain-unit=mm/month"))[0].Rain);
    }
}
