using MathNet.Numerics.Statistics;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Cli.Tests;

/// <summary>The tables that a study writes after the papers' own.</summary>
public sealed class PaperTableTests : StudyTest
{
    private const double MegajoulesPerKilowattHour = 3.6;

    [Theory]
    [InlineData(2004)]
    [InlineData(2002)]
    public async Task Models_are_scored_on_the_fitted_days_as_a_fit_worked_out_apart_is(int lastYear)
    {
        StationRecord record = new Synthetic(Years: 4) { Bend = 0.3 }.Record();
        Written study = await StudyAsync(Csv(record), "--fit", $"2001-{lastYear}", "--statistics-on", "clearness");

        (double Fraction, double Clearness)[] days = Ratios(record.During(2001, lastYear));
        double[] cubic = MathNet.Numerics.Fit.Polynomial([.. days.Select(day => day.Fraction)], [.. days.Select(day => day.Clearness)], 3);
        (string, Func<double, double>)[] models =
            [("cubic", s => MathNet.Numerics.Polynomial.Evaluate(s, cubic)), ("fao56", s => 0.25 + (0.5 * s))];
        foreach ((string model, Func<double, double> clearness) in models)
        {
            double[] errors = [.. days.Select(day => clearness(day.Fraction) - day.Clearness)];
            Assert.Equal(days.Length, Number(study.Cell("in-sample", model, "count")));
            Assert.Equal(errors.RootMeanSquare(), Number(study.Cell("in-sample", model, "rmse_clearness")), 5e-6);
            Assert.Equal(-100 * errors.Sum() / days.Sum(day => day.Clearness), Number(study.Cell("in-sample", model, "rpe_percent")), 1e-3);
        }

        Assert.Equal(study.Column("ranking", "model").Order(), study.Column("in-sample", "model").Order());
    }

    [Fact]
    public async Task The_chart_of_rpe_has_every_model_in_the_order_of_its_rank()
    {
        Written study = await StudyAsync(Yemen, "--base", "clear-sky");

        // Khan and Ahmad print 0.4644 kWh/m² for their equation 14; their tables give 0.4649.
        Assert.Equal(0.4649, Number(study.Cell("in-sample", "yemen-14", "rmse_mj_m2")) / MegajoulesPerKilowattHour, 1e-4);
        string[] byRank = [.. study.Column("in-sample", "model").OrderBy(model => Number(study.Cell("in-sample", model, "rpe_rank")))];
        double[] sizes = [.. byRank.Select(model => Math.Abs(Number(study.Cell("in-sample", model, "rpe_percent"))))];
        Assert.Equal(sizes.Order(), sizes);
        string[] drawn = [.. study.Labels("rpe").Where(label => byRank.Contains(label) || label.EndsWith('…'))];
        Assert.Equal(byRank, drawn, (model, label) => model.StartsWith(label.TrimEnd('…'), StringComparison.Ordinal));
    }

    /// <summary>The paper's own integration is coarser, and comes out up to 5 % lower.</summary>
    [Fact]
    public async Task Hottels_clear_sky_is_that_of_yemens_table_4_in_every_month()
    {
        Written study = await StudyAsync(Yemen, "--base", "clear-sky", "--climate", "tropical");

        string[][] printed = [.. File.ReadLines(Yemen).Skip(1).Select(line => line.Split(',')).Where(row => row[0] != "Hodeidah")];
        Assert.Equal(60, printed.Length);
        foreach (string[] row in printed)
        {
            string month = new DateOnly(2001, (int)Number(row[4]), 1).ToString("MMM", System.Globalization.CultureInfo.InvariantCulture);
            double own = Number(study.Cell("clear-sky", row[0], $"{month.ToLowerInvariant()}_mj_m2_day")) / MegajoulesPerKilowattHour;
            Assert.InRange(Number(row[7]) / own, 0.95, 1);
        }
    }

    [Fact]
    public async Task A_column_of_clear_sky_is_listed_as_it_was_given()
    {
        Written study = await StudyAsync(Yemen);

        Assert.Equal("input", study.Cell("clear-sky", "Sana'a", "source"));
        Assert.Equal(6.6978 * MegajoulesPerKilowattHour, Number(study.Cell("clear-sky", "Sana'a", "feb_mj_m2_day")), 1e-4);
    }

    [Fact]
    public async Task The_mean_and_spread_of_a_and_b_count_each_station_alike()
    {
        StationRecord[] stations =
            [.. Enumerable.Range(1, 3).Select(seed => new Synthetic(seed, Years: 0.5 * seed).Record().WithStep(default, 0.8 + (0.08 * seed)))];

        Written study = await StudyAsync(Csv(stations));

        (double A, double B)[] lines = [.. stations.Select(Ratios).Select(days =>
            MathNet.Numerics.Fit.Line([.. days.Select(day => day.Fraction)], [.. days.Select(day => day.Clearness)]))];
        (string, Func<(double A, double B), double>)[] coefficients = [("a", line => line.A), ("b", line => line.B), ("a + b", line => line.A + line.B)];
        foreach ((string name, Func<(double A, double B), double> of) in coefficients)
        {
            Assert.Equal(lines.Select(of).Mean(), Number(study.Cell("over-stations", name, "mean")), 2e-5);
            Assert.Equal(lines.Select(of).StandardDeviation(), Number(study.Cell("over-stations", name, "sd")), 2e-5);
        }
    }

    private static (double Fraction, double Clearness)[] Ratios(StationRecord record) =>
    [
        .. from day in record.Observations
           let sun = Synthetic.Sun(record.Site.Latitude, day.Date)
           select (day.Sunshine.Value / sun.N, day.Radiation.Value / sun.H0),
    ];
}
