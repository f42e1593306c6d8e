using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>The sensors as hardware/README.md wires them.</summary>
    internal sealed class WiredSensors : ISensors
    {
        /// <summary>W/m² that a range must hold. Cloud edges take global irradiance well above the solar constant.</summary>
        private const int BrightestGlobal = 2000;
        private const int BrightestDirect = 1420;

        private readonly Ads1115 _ads1115;
        private readonly OnChipAdc _onChip;
        private readonly IAnalogPin _pyranometerPin;
        private readonly IInputPin _sunshinePin;
        private bool _isOnChip;
        private int _pyranometerRange;
        private int _directRange;

        public WiredSensors(Ads1115 ads1115, OnChipAdc onChip, IAnalogPin pyranometerPin, IInputPin sunshinePin)
        {
            _ads1115 = ads1115;
            _onChip = onChip;
            _pyranometerPin = pyranometerPin;
            _sunshinePin = sunshinePin;
        }

        public bool IsSynthetic => false;

        public int SunshinePulses => _sunshinePin.Falls;

        public void Configure(Record settings)
        {
            long offset = settings[SettingField.Offset];
            long brightest = offset + (settings[SettingField.Sensitivity] * BrightestGlobal / 1000);
            _isOnChip = settings[SettingField.Pyranometer] == (int)PyranometerInput.OnChip;
            _pyranometerRange = Ads1115.RangeFor(brightest > -offset ? brightest : -offset);
            _directRange = Ads1115.RangeFor(settings[SettingField.DirectSensitivity] * BrightestDirect / 1000);
            _onChip.UseTable(settings);
        }

        public Reading ReadPyranometer(out int microvolts) =>
            _isOnChip ? _onChip.Read(_pyranometerPin, out microvolts) : _ads1115.Read(InputPair.Ain0Ain1, _pyranometerRange, out microvolts);

        public Reading ReadSunshineLevel(out bool high)
        {
            high = _sunshinePin.IsHigh;
            return Reading.Good;
        }

        /// <summary>Always on the ADS1115: at 1 mV per W/m², the threshold of sunshine lies in the on-chip converter's dead zone.</summary>
        public Reading ReadDirect(out int microvolts) => _ads1115.Read(InputPair.Ain2Ain3, _directRange, out microvolts);
    }
}
