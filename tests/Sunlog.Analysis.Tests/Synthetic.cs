using MathNet.Numerics.Distributions;

namespace Sunlog.Analysis.Tests;

/// <summary>A seeded synthetic station whose true line is K = 0.22 + 0.52 s, with lingering errors and year effects.</summary>
internal sealed record Synthetic(int Seed = 1, double Years = 5, double Latitude = 45)
{
    public const double A = 0.22;
    public const double B = 0.52;

    /// <summary>The standard deviation of a day's error in K.</summary>
    public double Noise { get; init; } = 0.04;

    /// <summary>The correlation of one day's error with the next.</summary>
    public double Persistence { get; init; } = 0.6;

    /// <summary>The standard deviation of each year's level, as a share.</summary>
    public double YearEffect { get; init; } = 0.012;

    /// <summary>The amplitude of an annual wave in the level, as a share.</summary>
    public double SeasonEffect { get; init; }

    /// <summary>How much √s − s adds to K.</summary>
    public double Bend { get; init; }

    public DateOnly Start { get; init; } = new(2001, 1, 1);

    /// <summary>H0 and N by Duffie and Beckman's formulas, apart from the code under test.</summary>
    public static (double H0, double N) Sun(double latitude, DateOnly date)
    {
        double phi = double.DegreesToRadians(latitude), delta = double.DegreesToRadians(23.45) * Math.Sin(2 * Math.PI * (284 + date.DayOfYear) / 365);
        double sunset = Math.Acos(Math.Clamp(-Math.Tan(phi) * Math.Tan(delta), -1, 1));
        double height = (Math.Cos(phi) * Math.Cos(delta) * Math.Sin(sunset)) + (sunset * Math.Sin(phi) * Math.Sin(delta));
        return (86400 * 1367e-6 / Math.PI * (1 + (0.033 * Math.Cos(2 * Math.PI * date.DayOfYear / 365))) * height, 24 * sunset / Math.PI);
    }

    public StationRecord Record()
    {
        var random = new Random(Seed);
        double Gaussian() => Normal.Sample(random, 0, 1);
        double weather = Gaussian(), error = Gaussian(), level = 0;
        List<Observation> days = [];
        for (int day = 0; day < (int)(Years * 365.25); day++)
        {
            DateOnly date = Start.AddDays(day);
            double wave = Math.Cos(2 * Math.PI * (date.DayOfYear - 60) / 365.25);
            level = day == 0 || date.DayOfYear == 1 ? YearEffect * Gaussian() : level;
            weather = (0.5 * weather) + (Math.Sqrt(0.75) * Gaussian());
            error = (Persistence * error) + (Math.Sqrt(1 - (Persistence * Persistence)) * Gaussian());
            double s = Math.Clamp(0.45 + (0.08 * wave) + (0.33 * weather), 0, 0.97);
            double clearness = ((A + (B * s) + (Bend * (Math.Sqrt(s) - s))) * (1 + level + (SeasonEffect * wave))) + (Noise * error);
            (double top, double length) = Sun(Latitude, date);
            days.Add(new Observation(date, clearness * top, s * length));
        }

        return new StationRecord($"synthetic {Seed}", new Site(Latitude), days);
    }
}

internal static class RecordEdits
{
    public static int[] Years(int first, int last) => [.. Enumerable.Range(first, last - first + 1)];

    public static StationRecord Where(this StationRecord record, Func<Observation, bool> keep) =>
        record with { Observations = [.. record.Observations.Where(keep)] };

    public static StationRecord During(this StationRecord record, int first, int last) => record.Where(day => day.Date.Year >= first && day.Date.Year <= last);

    public static StationRecord Edit(this StationRecord record, Func<Observation, Observation> edit) =>
        record with { Observations = [.. record.Observations.Select(edit)] };

    /// <summary>Adds seeded synthetic weather that follows each day's K, as real weather loosely does. With a link of 0 it is noise.</summary>
    public static StationRecord WithWeather(this StationRecord record, double link = 1, int seed = 1)
    {
        var random = new Random(seed);
        double Gaussian() => Normal.Sample(random, 0, 1);
        return record.Edit(day =>
        {
            double clear = link * ((day.Radiation.Value / Synthetic.Sun(record.Site.Latitude, day.Date).H0) - 0.45);
            double night = 6 - (7 * Math.Cos(2 * Math.PI * (day.Date.DayOfYear - 20) / 365.25)) + (2 * Gaussian());
            return day with
            {
                MinTemperature = Math.Round(night, 1),
                MaxTemperature = Math.Round(night + Math.Pow(3 + (3.5 * clear) + (0.3 * Gaussian()), 2), 1),
                Rain = Math.Round(Math.Max(0, (-20 * clear) + (3 * Gaussian())), 1),
                Humidity = Math.Round(Math.Clamp(72 - (55 * clear) + (5 * Gaussian()), 10, 100)),
                Cloud = Math.Round(Math.Clamp(4.5 - (10 * clear) + Gaussian(), 0, 8)),
                Wind = Math.Round(Math.Abs(3 + Gaussian()), 1),
            };
        });
    }

    /// <summary>Takes the other measurements away, on all days or on some. Radiation stays.</summary>
    public static StationRecord Keeping(this StationRecord record, Predictors kept, Func<Observation, bool> when = null)
    {
        double? Own(Predictors measurement, double? value) => kept.HasFlag(measurement) ? value : null;
        return record.Edit(day => when?.Invoke(day) == false ? day : day with
        {
            Sunshine = Own(Predictors.Sunshine, day.Sunshine),
            MaxTemperature = Own(Predictors.Temperature, day.MaxTemperature),
            MinTemperature = Own(Predictors.Temperature, day.MinTemperature),
            Rain = Own(Predictors.Rain, day.Rain),
            Humidity = Own(Predictors.Humidity, day.Humidity),
            Cloud = Own(Predictors.Cloud, day.Cloud),
            Wind = Own(Predictors.Wind, day.Wind),
        });
    }

    /// <summary>Of the estimated rows, against the radiation that was hidden from them.</summary>
    public static double RmseAgainst(this IEnumerable<Estimate> estimates, StationRecord truth)
    {
        Dictionary<DateOnly, double?> measured = truth.Observations.ToDictionary(day => day.Date, day => day.Radiation);
        IEnumerable<double?> errors = estimates.Where(day => day.Source == ValueSource.Estimated).Select(day => day.Radiation - measured[day.Date]);
        return Math.Sqrt(errors.Average(error => error * error).Value);
    }

    public static StationRecord SunshineOnly(this StationRecord record) => record.Edit(day => day with { Radiation = null });

    public static StationRecord WithStep(this StationRecord record, DateOnly from, double factor) =>
        record.Edit(day => day.Date < from ? day : day with { Radiation = day.Radiation * factor });
}
