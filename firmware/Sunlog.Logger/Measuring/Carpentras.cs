using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// Sunshine from the pyranometer alone, by the Carpentras rule: a minute is sunny if the sun is above 3° and
    /// its mean irradiance exceeds (A + B cos(2πJ/365)) · 1080 · (sin elevation)^1.25 W/m².
    /// </summary>
    internal sealed class Carpentras
    {
        /// <summary>The sine of 3°.</summary>
        public const double LowestSine = 0.05233595624294383;

        private readonly SunTrack _sun;
        private double _threshold;
        private double _sum;
        private int _milliseconds;

        public Carpentras(SunTrack sun)
        {
            _sun = sun;
        }

        /// <summary>The verdict on the last minute.</summary>
        public bool WasSunny { get; private set; }

        public void SetDay(Record settings, int date)
        {
            double season = Trig.Cos(2 * Trig.Pi * Calendar.DayOfYear(date) / 365);
            _threshold = 1080 * (settings[SettingField.CarpentrasA] + (settings[SettingField.CarpentrasB] * season)) / 1000;
        }

        public void Add(double irradiance, int milliseconds)
        {
            _sum += irradiance * milliseconds;
            _milliseconds += milliseconds;
        }

        /// <summary>Judges the minute that ends at this instant, and returns its sunny milliseconds.</summary>
        public int CloseMinute(long end)
        {
            double sine = _milliseconds == 0 ? 0 : _sun.SineElevation(end - 30000);
            WasSunny = sine > LowestSine && _sum / _milliseconds > _threshold * Trig.Power(sine, 1.25);
            int sunny = WasSunny ? _milliseconds : 0;
            _sum = 0;
            _milliseconds = 0;
            return sunny;
        }
    }
}
