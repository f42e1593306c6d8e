using System.Diagnostics;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Benchmarks;

internal sealed class SolarBenchmark() : Benchmark(
    "solar", "Diffuse, tilted and hourly radiation from daily values against measured minutes: Würzburg, and the files in SUNLOG_MINUTES.")
{
    private static readonly SunshineModel Unused = SunshineModel.Uncalibrated(new AnalysisOptions { Model = "fao56" });

    public override void Run()
    {
        string[] files = Environment.GetEnvironmentVariable("SUNLOG_MINUTES") is { } folder ? Directory.GetFiles(folder, "*.csv") : [];
        foreach (MinuteSite site in files.Order(StringComparer.Ordinal).Select(MinuteSite.Read).Append(MinuteSite.Wuerzburg()))
        {
            Console.WriteLine($"  {site.Name}, {site.Days.Count} days");
            Observation[] days = [.. site.Days.Select(MinuteSite.Sum)];
            Diffuse(site, days);
            double equator = Plane.TowardsEquator(site.Site.Latitude);
            foreach (Plane plane in (Plane[])[new(35, equator), new(90, equator), new(30, 90), new(30, 270)])
            {
                Tilted(site, days, plane);
            }

            Hours(site, days, new Plane(35, equator));
        }

        Speed();
    }

    private static Observation WithSunshine(Observation day) => day with { Diffuse = null };

    private static Observation WithoutSunshine(Observation day) => day with { Diffuse = null, Sunshine = null };

    private static double Rms(IEnumerable<double> errors) => Math.Sqrt(errors.Average(error => error * error));

    private static SolarRecord Solar(MinuteSite site, IEnumerable<Observation> rows, Plane plane = null, Resolution resolution = Resolution.Daily)
    {
        var solar = new SolarOptions { Tilt = plane?.Tilt, Azimuth = plane?.Azimuth, UtcOffsetHours = site.Zone };
        var station = new StationRecord(site.Name, site.Site, [.. rows]) { Resolution = resolution };
        return new SolarRecord(FilledRecord.Of(Unused, station, new FillOptions { MeasuredWillDo = true, Solar = solar }));
    }

    private static void Diffuse(MinuteSite site, Observation[] days)
    {
        double[] Errors(Func<Observation, Observation> given) =>
            [.. Solar(site, days.Select(given)).WithParts().Rows.Zip(days, (row, day) => row.Solar.Diffuse - day.Diffuse.Value)];

        // Each month is scored by a calibration on the odd months if it is even, and the other way round.
        double[] odd = Errors(day => day.Date.Month % 2 == 1 ? day : WithSunshine(day));
        double[] even = Errors(day => day.Date.Month % 2 == 0 ? day : WithSunshine(day));
        double[] local = [.. days.Select((day, index) => day.Date.Month % 2 == 0 ? odd[index] : even[index])];
        double[] erbs = Errors(WithoutSunshine);
        foreach ((string name, double[] errors) in (ReadOnlySpan<(string, double[])>)[("Erbs", erbs), ("shipped", Errors(WithSunshine)), ("calibrated", local)])
        {
            double bias = errors.Sum() / days.Sum(day => day.Diffuse.Value);
            Console.WriteLine($"    diffuse, {name,-10}  RMSE {Rms(errors):F2} MJ/m², {Rms(errors) / Rms(erbs):F2} of Erbs's, bias {100 * bias:F0} %");
        }
    }

    private static void Tilted(MinuteSite site, Observation[] days, Plane plane)
    {
        double[] truth = [.. site.Days.Select(day => site.HoursOn(plane, day).Sum() * DayCourse.MegajoulesPerWattHour)];
        IGrouping<DateOnly, int>[] months =
            [.. Enumerable.Range(0, days.Length).GroupBy(day => days[day].Date.FirstOfMonth()).Where(month => month.Count() >= 15)];
        string Score(double[] totals)
        {
            double[] measured = Array.ConvertAll(months, month => month.Sum(day => truth[day]));
            return $"{100 * ((totals.Sum() / measured.Sum()) - 1):F1} %, {100 * Rms(totals.Zip(measured, (one, other) => (one / other) - 1)):F1} %";
        }

        string FromDays(Func<Observation, Observation> given)
        {
            IReadOnlyList<FilledRow> rows = Solar(site, days.Select(given), plane).WithParts().Rows;
            return Score(Array.ConvertAll(months, month => month.Sum(day => rows[day].Solar.Tilted.Value)));
        }

        IEnumerable<Observation> means = months.Select(month =>
            new Observation(month.Key, month.Average(day => days[day].Radiation), month.Average(day => days[day].Sunshine)));
        IReadOnlyList<FilledRow> monthly = Solar(site, means, plane, Resolution.Monthly).WithParts().Rows;
        string fromMeans = Score([.. monthly.Zip(months, (row, month) => row.Solar.Tilted.Value * month.Count())]);
        Console.WriteLine($"    {plane.Tilt}° facing {plane.Azimuth,3}: all, months' RMS: {FromDays(WithSunshine)}; "
            + $"without sunshine {FromDays(WithoutSunshine)}; from monthly means {fromMeans}");
    }

    private static void Hours(MinuteSite site, Observation[] days, Plane plane)
    {
        const double Clipped = 700;
        SolarRecord solar = Solar(site, days.Select(WithSunshine));
        double[] real = [.. site.Days.SelectMany(day => site.HoursOn(plane, day))];
        double[] spread =
        [
            .. solar.Filled.Rows.Select(solar.CourseOf)
                .SelectMany(day => Enumerable.Range(0, 24).Select(hour => day.On(plane, hour) / DayCourse.MegajoulesPerWattHour)),
        ];
        double load = real.Average();
        string Both(Func<double, double> part) => $"{100 * spread.Sum(part) / spread.Sum():F1} % for {100 * real.Sum(part) / real.Sum():F1} %";
        double[] errors = [.. spread.Zip(real).Where(hour => hour.Second > 1).Select(hour => hour.First - hour.Second)];
        double litHour = real.Where(hour => hour > 1).Average();
        Console.WriteLine($"    spread hours at 35°: RMSE {Rms(errors):F0} W/m², {100 * Rms(errors) / litHour:F0} % of a lit hour; "
            + $"above {Clipped} W/m² {Both(hour => Math.Max(0, hour - Clipped))}; above a steady load {Both(hour => Math.Max(0, hour - load))}");
    }

    private static void Speed()
    {
        StationRecord station = new Synthetic(Years: 40).Record();
        var options = new FillOptions { Solar = new SolarOptions { Tilt = 35 } };
        FilledRecord filled = FilledRecord.Of(Unused, station, options);
        static double Seconds(Func<object> job) => Enumerable.Range(0, 30).Min(_ =>
        {
            long start = Stopwatch.GetTimestamp();
            job();
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        });

        double calibration = Seconds(() => Calibration.Run([station]));
        double plane = Seconds(() => new SolarRecord(filled).WithParts());
        double resource = Seconds(() => Resource.Of(filled, 0));
        Console.WriteLine($"  40 synthetic years, least of 30: calibration {1000 * calibration:F0} ms; one plane {1000 * plane:F0} ms "
            + $"({plane / calibration:F1} times that); the best tilt and P90 {1000 * resource:F0} ms ({resource / calibration:F1})");
    }
}
