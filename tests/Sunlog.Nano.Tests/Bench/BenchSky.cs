using Sunlog.Core;

namespace Sunlog.Nano
{
    /// <summary>A synthetic sky that changes each minute, shining on sensors of whatever kind the settings name.</summary>
    internal sealed class BenchSky
    {
        private const int Minute = 60000;

        private readonly BenchPlatform _platform;
        private readonly SunTrack _sun = new SunTrack();
        private readonly Dice _dice = new Dice();
        private long _until;
        private bool _isCloudy;
        private long _sunnyMilliseconds;

        public BenchSky(BenchPlatform platform)
        {
            _platform = platform;
        }

        /// <summary>The share of the light that the pyranometer's dome lets through.</summary>
        public double Dome { get; set; } = 1;

        /// <summary>All the light that has fallen, J/m².</summary>
        public double Joules { get; private set; }

        public int SunnyMinutes { get; private set; }

        public void Shine(Record settings)
        {
            long now = _platform.Time.Now;
            if (now < _until)
            {
                return;
            }

            _until = now - (now % Minute) + Minute;
            int date = (int)(now / Calendar.MillisecondsPerDay);
            _sun.Set(Convention.Spencer, settings[SettingField.Latitude] / 1e5, settings[SettingField.Longitude] / 1e5, date);
            _isCloudy ^= _dice.Roll(25) == 0;
            double top = _sun.Irradiance(_until - (Minute / 2));
            bool sunny = top > 120 && !_isCloudy;
            double global = top * (sunny ? 720 + _dice.Roll(60) : 150 + _dice.Roll(200)) / 1000;
            Joules += global * 60;
            SunnyMinutes += sunny ? 1 : 0;

            // At night a thermopile reads a little below zero, and an amplified photodiode does not.
            double dark = settings[SettingField.Pyranometer] == (int)PyranometerInput.OnChip ? 0 : -2.5;
            double microvolts = settings[SettingField.Offset] + ((top > 0 ? global * Dome : dark) * settings[SettingField.Sensitivity] / 1000);
            _platform.Converter.Inputs[0] = microvolts;
            _platform.PyranometerPin.Millivolts = microvolts / 1000;
            _platform.Converter.Inputs[2] = (sunny ? 800 : -3) * settings[SettingField.DirectSensitivity] / 1000.0;
            _platform.Modbus.Pyranometer.Irradiance = top > 0 ? global * Dome : dark;
            _platform.Modbus.Pyrheliometer.Irradiance = sunny ? 800 : -3;
            _platform.SunshinePin.IsHigh = sunny == (settings[SettingField.Sunshine] == (int)SunshineInput.ActiveHigh);
            _sunnyMilliseconds += sunny ? Minute : 0;
            _platform.SunshinePin.Falls += (int)(_sunnyMilliseconds / settings[SettingField.Pulse]);
            _sunnyMilliseconds %= settings[SettingField.Pulse];
        }
    }
}
