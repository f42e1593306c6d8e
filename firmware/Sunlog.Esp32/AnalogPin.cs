using System;
using System.Device.Adc;
using Sunlog.Logger;

namespace Sunlog.Esp32
{
    /// <summary>A pin of ADC1.</summary>
    internal sealed class AnalogPin : IAnalogPin
    {
        private readonly AdcChannel _channel;

        public AnalogPin(AdcController adc, int pin)
        {
            // Channels 0 to 3 are GPIO 36 to 39, and channels 4 to 7 are GPIO 32 to 35.
            _channel = adc.OpenChannel(pin >= 36 ? pin - 36 : pin - 28);
        }

        public int Read()
        {
            try
            {
                return _channel.ReadValue();
            }
            catch (Exception)
            {
                return -1;
            }
        }
    }
}
