using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

/// <summary>All that a file says of a unit counts, and nothing that it does not say.</summary>
public sealed class StatedUnitTests : FileTest
{
    private static readonly ReadOptions Anything = North with { Needs = SourceNeeds.Anything };
    private static readonly List<Observation> Summer = Sky.Days(52, 20, from: "2020-06-01");

    [Theory]
    [InlineData("Radiation (10 kJ/m2)", 100)]
    [InlineData("Radiation (watt/square meter)", 1e6 / 86400)]
    [InlineData("Radiation in kilowatt hours per square metre per day", 1 / 3.6)]
    [InlineData("Radiation (10^6 J/m2)", 1)]
    [InlineData("Radiation (MJ/m2) at 10.1 m", 1)]
    [InlineData("Radiation (MJ/m2/h)", 1 / 24.0)]
    [InlineData("Radiation (J m-2 s-1)", 1e6 / 86400)]
    [InlineData("Radiation (cal/cm2/min)", 1 / 0.04184 / 1440)]
    [InlineData("Radiation (kW/h/m2)", 1 / 3.6)]
    public void A_factor_and_a_time_belong_to_the_unit_of_radiation(string heading, double perMegajoule)
    {
        string text = $"date,{heading}\n" + Rows(Summer, day => $"{day.Date:O},{day.Radiation * perMegajoule:F8}");

        Assert.Equal(Summer[0].Radiation.Value, Days(text, Anything)[0].Radiation.Value, 0.001);
    }

    [Theory]
    [InlineData("Sunshine (1/4 h)", 4)]
    [InlineData("Sunshine (24 h)", 1)]
    [InlineData("Sluneční svit (0.1 hod)", 10)]
    [InlineData("Güneşlenme süresi (dakika)", 60)]
    [InlineData("Sunshine (% of 24 h)", 100 / 24.0)]
    [InlineData("Insolación (décimas de hora)", 10)]
    [InlineData("Sonnenscheindauer (Zehntelstunden)", 10)]
    public void A_part_of_an_hour_is_read_as_that(string heading, double perHour)
    {
        string text = $"date,{heading}\n" + Rows(Summer, day => $"{day.Date:O},{day.Sunshine * perHour:F8}");

        Assert.Equal(Summer[0].Sunshine.Value, Days(text, Anything)[0].Sunshine.Value, 0.001);
    }

    [Theory]
    [InlineData("date,radiation_ml")]
    [InlineData("date,Radiation in ml")]
    [InlineData("Daily radiation (ml)\ndate,rad")]
    [InlineData("Units: sunshine in hours; radiation in ml\ndate,rad")]
    public void An_unknown_unit_is_refused_by_name_wherever_it_stands(string head) =>
        Refused(() => Read(head + "\n" + Rows(Summer, day => $"{day.Date:O},{day.Radiation}")), "is in \"ml\"");

    [Fact]
    public void A_legend_may_stand_below_the_table()
    {
        string text = "date,G,WS10m\n" + Rows(Sky.Days(52, 400), day => $"{day.Date:O},{day.Radiation * 100:F0},36")
            + "\nG: global (J/cm2)\nWS10m: wind (km/h)\n";

        Observation first = Days(text, Anything)[0];

        Assert.Equal(Sky.Days(52, 1)[0].Radiation, first.Radiation);
        Assert.Equal(7.48, first.Wind.Value, 0.005);
    }

    [Fact]
    public void A_title_may_give_radiation_as_evaporation() =>
        Assert.Equal(19.6, Days("Radiation is in mm of evaporation\ndate,rad\n2020-06-01,8\n", Anything)[0].Radiation.Value, 1e-9);

    [Theory]
    [InlineData("Sunshine AM,PM", "no column is known to hold sunshine")]
    [InlineData("Sunshine (days),x", "is in \"days\"")]
    public void Half_a_day_and_a_count_of_days_are_not_the_days_sunshine(string headings, string cause) =>
        Refused(() => Read($"date,H,{headings}\n2020-06-01,20,3,4\n"), cause);

    [Theory]
    [InlineData("Max temp of day", "27", "tmax_c", 27)]
    [InlineData("Tmax (oF)", "86", "tmax_c", 30)]
    [InlineData("Temp (max)", "27", "tmax_c", 27)]
    [InlineData("Rain in gauge", "3", "rain_mm", 3)]
    [InlineData("Rain in inches", "0.5", "rain_mm", 12.7)]
    [InlineData("Niederschlag (Zehntel mm)", "30", "rain_mm", 3)]
    [InlineData("Relative humidity in %", "64", "humidity_percent", 64)]
    [InlineData("Wind speed at 3 m (m/s)", "1", "wind_m_s", 0.921)] // FAO-56, table 2.9
    [InlineData("Wind (0.1 m s-1)", "26", "wind_m_s", 2.6)]
    public void Small_words_in_a_heading_are_no_units_of_weather(string heading, string cell, string name, double expected) =>
        Assert.Equal(expected, Days(With(heading, _ => cell))[0][name].Value, 0.001);

    [Theory]
    [InlineData("Rain (points)")]
    [InlineData("Rain (mm/h)")]
    [InlineData("total_precipitation (m)")]
    [InlineData("Humidity (g/m3)")]
    [InlineData("Humidity (hPa)")]
    public void Weather_in_an_unknown_unit_is_left_out(string heading)
    {
        Assert.Equal(Summer, Days(With(heading, _ => "12")));
        Assert.Matches("is (no|not a) unit of", Account(With(heading, _ => "12")));
    }

    [Fact]
    public void Rain_that_counts_up_through_the_days_is_left_out_until_that_is_said()
    {
        string text = With("Rain (mm)", day => $"{2 * day.Date.Day}");

        Assert.Equal(Summer, Days(text));
        Assert.Equal(2, Days(text, North.Typed("--running-total=rain"))[5]["rain_mm"]);
        Assert.Equal(6, Days(With("Rain (mm)", day => $"{day.Date.Day % 7}"))[5]["rain_mm"]);
    }

    [Fact]
    public void Rates_by_the_hour_count_half_in_rows_of_half_an_hour()
    {
        string rows = string.Concat(Enumerable.Range(0, 48).Select(half =>
            $"2020-06-01 {half / 2:00}:{half % 2 * 30:00},{(half is >= 12 and < 36 ? 1.5 : 0)},0.5\n"));

        Observation day = Assert.Single(Days("time,Radiation (MJ/m2/h),Rain (mm/h)\n" + rows, Anything));

        Assert.Equal(18, day.Radiation.Value, 0.001);
        Assert.Equal(12, day["rain_mm"].Value, 0.001);
    }

    private static string With(string heading, Func<Observation, string> cell) =>
        $"date,radiation_mj_m2,sunshine_h,{heading}\n" + Rows(Summer, day => $"{day.Date:O},{day.Radiation},{day.Sunshine},{cell(day)}");
}
