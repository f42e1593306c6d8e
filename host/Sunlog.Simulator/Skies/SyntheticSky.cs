namespace Sunlog.Simulator;

/// <summary>
/// A made-up sky, minute by minute: spells of weather that last some days, cloudier winters, and clouds that come and go.
/// Any minute depends only on the seed, the site and its time, so a run can be resumed anywhere.
/// </summary>
internal sealed class SyntheticSky(int seed, double latitude, double longitude, long start, long end) : ISky
{
    private const int MinutesPerDay = 1440;

    /// <summary>The share of a day's weather that is left the day after.</summary>
    private const double Persistence = 0.45;

    /// <summary>The chance each minute that the state of the sun's disc is drawn anew.</summary>
    private const double Changeability = 1.0 / 15;

    /// <summary>The sine of 2°, below which haze hides the disc.</summary>
    private const double HorizonHaze = 0.035;

    private readonly SunTrack _sun = new();
    private readonly Light[] _minutes = new Light[MinutesPerDay];
    private long _date = long.MinValue;

    public long Start => start;

    public long End => end;

    public bool IsSynthetic => true;

    /// <summary>By how many days the weather comes later. The sun keeps its own dates.</summary>
    public int WeatherDelay { get; init; }

    public Light At(long second)
    {
        // Weather changes at local solar midnight, not at noon somewhere.
        long shift = 60 * (long)Math.Round(longitude * 4);
        long date = (second + shift) / Calendar.SecondsPerDay;
        long midnight = (date * Calendar.SecondsPerDay) - shift;
        if (date != _date)
        {
            MakeDay((int)date, midnight);
            _date = date;
        }

        return _minutes[(second - midnight) / 60];
    }

    public static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    private void MakeDay(int date, long midnight)
    {
        _sun.Set(Convention.Spencer, latitude, longitude, date);
        double weighted = Enumerable.Range(0, 10).Sum(lag => Math.Pow(Persistence, lag) * Normal(RandomOf(date - WeatherDelay - lag)));
        double weather = Math.Sqrt(1 - (Persistence * Persistence)) * weighted;
        double summer = Math.Sin(_sun.Day.DeclinationRadians) * Math.Sin(_sun.Day.LatitudeRadians);
        double clearShare = Math.Clamp(0.38 + (0.25 * summer) + (0.36 * weather), 0, 1);

        Random random = RandomOf(WeatherDelay - date);

        // Summer air is hazier, and the cloud of a day with some sun is thinner.
        double transmittance = 0.75 - (0.12 * summer) + (0.02 * Normal(random));
        double cloudyClearness = (0.15 + (0.17 * Math.Sqrt(clearShare))) * Math.Exp(0.25 * Math.Clamp(Normal(random), -2, 2));
        bool discIsFree = random.NextDouble() < clearShare;
        for (int minute = 0; minute < MinutesPerDay; minute++)
        {
            discIsFree = random.NextDouble() < Changeability ? random.NextDouble() < clearShare : discIsFree;
            double flicker = 0.85 + (0.3 * random.NextDouble());
            long until = midnight + (60 * (minute + 1));
            double sine = _sun.SineElevation((until - 30) * 1000);
            if (sine <= 0)
            {
                // A thermopile cools against the night sky.
                _minutes[minute] = new Light(-2 * flicker, 0, until);
                continue;
            }

            // Meinel's clear-sky beam, with the air mass of Rozenberg.
            double airMass = 1 / (sine + (0.025 * Math.Exp(-11 * sine)));
            double beam = _sun.Day.NormalIrradiance * Math.Pow(transmittance, Math.Pow(airMass, 0.678));
            double diffuse = 0.09 * _sun.Day.NormalIrradiance * Math.Pow(sine, 0.85);
            _minutes[minute] = discIsFree && sine > HorizonHaze
                ? new Light((beam * sine) + (diffuse * (1 + (0.5 * (1 - clearShare) * flicker))), beam, until)
                : new Light(_sun.Day.NormalIrradiance * sine * cloudyClearness * flicker, 0, until);
        }
    }

    /// <summary>Neighbouring seeds of <see cref="Random"/> give related numbers, so seed and date are mixed first.</summary>
    private Random RandomOf(int date)
    {
        ulong mixed = (((ulong)(uint)seed << 32) | (uint)date) * 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 31)) * 0xBF58476D1CE4E5B9;
        return new Random((int)(mixed >> 33));
    }
}
