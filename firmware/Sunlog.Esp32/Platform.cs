using System;
using System.Device.Adc;
using System.Device.Gpio;
using System.Device.I2c;
using System.Security.Cryptography;
using System.Threading;
using Iot.Device.Ssd13xx;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;
using Sunlog.Core;
using Sunlog.Logger;

namespace Sunlog.Esp32
{
    /// <summary>The classic ESP32 under nanoFramework.</summary>
    internal sealed class Platform : IPlatform
    {
        private const int SensorBus = 1;
        private const int DisplayBus = 2;

        // The system's clock runs on through a restart. The logger keeps it near 1970 and SNTP sets it after 2025, so days between can hold a note.
        private const int FirstNoteDay = 3000;
        private const int Notes = 4096;

        private GpioController? _gpio;
        private GpioPin? _heartbeat;
        private AdcController? _adc;
        private I2cDevice? _display;

        public Platform()
        {
            long note = (SystemTime / Calendar.MillisecondsPerDay) - FirstNoteDay;
            NoteFromLastRun = note >= 0 && note < Notes ? (int)note : 0;
        }

        public int NoteFromLastRun { get; }

        public long Uptime => Environment.TickCount64;

        public long SystemTime => (DateTime.UtcNow.Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerMillisecond;

        public long SerialNumber => Radio.MacAddress();

        // Only the image command defines this symbol, so a deployment from Visual Studio reports itself.
#if NO_INLINING
        public bool AllowsInlining => false;
#else
        public bool AllowsInlining => true;
#endif

        public bool HasRunOutOfMemory => Folder.HasRunOutOfMemory;

        private GpioController Gpio => _gpio ??= new GpioController();

        private AdcController Adc => _adc ??= new AdcController();

        private I2cDevice Display => _display ??= OpenDisplayDevice();

        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);

        public void ForgetSystemTime() => Rtc.SetSystemTime(DateTime.UnixEpoch);

        // On the ESP32, Random has no seed: it reads the chip's own generator.
        public int DrawRandom() => 1 + ((new Random().Next() & int.MaxValue) % int.MaxValue);

        public int MeasureFreeManaged() => (int)nanoFramework.Runtime.Native.GC.Run(compactHeap: false);

        // The chip's own memory: the radio cannot use a WROVER's PSRAM.
        public int MeasureFreeNative()
        {
            NativeMemory.GetMemoryInfo(NativeMemory.MemoryType.Internal, out _, out uint free, out _);
            return (int)free;
        }

        public void Beat() => (_heartbeat ??= Gpio.OpenPin(Pins.Heartbeat, PinMode.Output)).Toggle();

        public void Print(string line) => Console.WriteLine(line);

        // Without a note the clock goes back to 1970, so that its running on cannot make one.
        public void LeaveNote(int note)
        {
            int days = note == 0 ? 0 : FirstNoteDay + note;
            Rtc.SetSystemTime(new DateTime(DateTime.UnixEpoch.Ticks + (days * TimeSpan.TicksPerDay)));
        }

        public void Restart() => Power.RebootDevice();

        public II2cChip OpenSensorChip(int address)
        {
            Configuration.SetPinFunction(Pins.SensorSda, DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(Pins.SensorScl, DeviceFunction.I2C1_CLOCK);
            return new I2cChip(new I2cDevice(new I2cConnectionSettings(SensorBus, address, I2cBusSpeed.StandardMode)));
        }

        public II2cChip OpenDisplayChip() => new I2cChip(Display);

        // The binding's constructor sends the start-up sequence. It is left to the collector: disposing it would close the bus.
        public void SetUpDisplay() => _ = new Ssd1306(Display, Ssd13xx.DisplayResolution.OLED128x64);

        public IAnalogPin OpenPyranometerPin() => new AnalogPin(Adc, Pins.Pyranometer);

        public IAnalogPin OpenSupplyPin() => new AnalogPin(Adc, Pins.Supply);

        public IInputPin OpenSunshinePin() => new InputPin(Gpio, Pins.Sunshine);

        public IInputPin OpenButton() => new InputPin(Gpio, Pins.Button);

        public IModbusLine OpenModbusLine() => new ModbusUart();

        public IVolume OpenFlash() => new Folder(@"I:\", isRemovable: false);

        public ICardSlot OpenCardSlot() => new CardSlot();

        public IChannel OpenSerialPort() => new SerialChannel();

        public IRadio OpenRadio() => new Radio();

        public IListener? Listen(int port) => Listener.Open(port);

        public IConnection? Connect(long address, int port) => Internet.Connect(address, port);

        public long LookUp(string name) => Internet.LookUp(name);

        public byte[] Sign(byte[] key, byte[] message) => HMACSHA256.HashData(key, message);

        private static I2cDevice OpenDisplayDevice()
        {
            Configuration.SetPinFunction(Pins.DisplaySda, DeviceFunction.I2C2_DATA);
            Configuration.SetPinFunction(Pins.DisplayScl, DeviceFunction.I2C2_CLOCK);
            return new I2cDevice(new I2cConnectionSettings(DisplayBus, Ssd1306Pages.Address, I2cBusSpeed.FastMode));
        }
    }
}
