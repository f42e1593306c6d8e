using System;
using System.Device.Gpio;
using Sunlog.Logger;

namespace Sunlog.Esp32
{
    /// <summary>An input that the firmware debounces, which also limits how many events a chattering line can raise.</summary>
    internal sealed class InputPin : IInputPin
    {
        private const int DebounceMilliseconds = 20;

        private readonly GpioPin _pin;

        public InputPin(GpioController gpio, int pin)
        {
            _pin = gpio.OpenPin(pin, PinMode.InputPullUp);
            _pin.DebounceTimeout = TimeSpan.FromMilliseconds(DebounceMilliseconds);
            _pin.ValueChanged += (_, change) => Falls += change.ChangeType == PinEventTypes.Falling ? 1 : 0;
        }

        public bool IsHigh => _pin.Read() == PinValue.High;

        public int Falls { get; private set; }
    }
}
