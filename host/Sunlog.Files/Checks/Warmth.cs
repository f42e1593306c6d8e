namespace Sunlog.Files;

/// <summary>Temperatures without a unit, beside what is usual at their latitude and season.</summary>
/// <param name="Mean">Of the days' highest, as the file has them.</param>
/// <param name="Usual">In °C, and rough: it knows neither sea nor mountains.</param>
internal sealed record Warmth(double Mean, double Usual)
{
    // About as far as Norway's coast is above the usual in a mild winter week, and Siberia below it.
    private const double WidestAnomaly = 20;

    private const double UsualDailyRange = 10;
    private const int LagDays = 30;

    public bool MayBeCelsius => Mean < Usual + WidestAnomaly;

    public bool MayBeFahrenheit => (Mean * WeatherUnits.Fahrenheit.Factor) + WeatherUnits.Fahrenheit.Zero > Usual - WidestAnomaly;

    /// <summary>Of the warmer half of the record's seasons, since the two scales meet in the cold. Null without temperatures.</summary>
    public static Warmth? Of(IEnumerable<Observation> days, double latitude)
    {
        var course = new SunCourse(latitude);
        double yearly = Enumerable.Range(0, 12).Average(month => course.On(15 + (30 * month)).Extraterrestrial);

        // Air follows the year's H0 and last month's about equally. This gives 31 °C at the equator, and at 52° N 0 in January and 26 in July.
        double UsualOn(int dayOfYear) => (0.75 * (yearly + course.On(1 + ((dayOfYear + 364 - LagDays) % 365)).Extraterrestrial)) - 23;

        Warmth[] all =
        [
            .. from day in days
               let highest = Quantity.MaxTemperature.Of(day) ?? (Quantity.MinTemperature.Of(day) + UsualDailyRange)
               where highest is not null
               select new Warmth(highest.Value, UsualOn(day.Date.DayOfYear)),
        ];
        Warmth[] warmer = [.. all.OrderByDescending(day => day.Usual).Take((all.Length + 1) / 2)];
        return warmer.Length == 0 ? null : new(warmer.Average(day => day.Mean), warmer.Average(day => day.Usual));
    }
}
