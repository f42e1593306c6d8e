using System;
using Sunlog.Core;
using Sunlog.Logger;

namespace Sunlog.Nano
{
    /// <summary>A board of simulated chips, in code that runs on .NET and on nanoCLR alike.</summary>
    internal sealed class BenchPlatform : IPlatform
    {
        private long _systemAhead;

        public BenchPlatform(long seconds)
        {
            Time = new BenchTime(seconds);
            Converter = new SimulatedAds1115(Time);
            Clock = new SimulatedDs3231(Time);
            Screen = new SimulatedSsd1306(Time);
            Modbus = new SimulatedModbusLine(Time);
            Terminal = new BenchClient(Time);
            Collector = new BenchCollector(Time);
        }

        public BenchTime Time { get; }

        public SimulatedAds1115 Converter { get; }

        public SimulatedDs3231 Clock { get; }

        public SimulatedSsd1306 Screen { get; }

        public SimulatedModbusLine Modbus { get; }

        public BenchAnalogPin PyranometerPin { get; } = new BenchAnalogPin();

        public BenchAnalogPin SupplyPin { get; } = new BenchAnalogPin();

        public BenchInputPin SunshinePin { get; } = new BenchInputPin();

        public BenchInputPin Button { get; } = new BenchInputPin();

        public BenchVolume Flash { get; } = new BenchVolume();

        public BenchCardSlot Slot { get; } = new BenchCardSlot();

        public BenchClient Terminal { get; }

        public BenchRadio Radio { get; } = new BenchRadio();

        public BenchPort CommandPort { get; } = new BenchPort();

        public BenchPort WebPort { get; } = new BenchPort();

        public BenchCollector Collector { get; }

        /// <summary>The job whose device throws; 0 for none.</summary>
        public BoardFault Throws { get; set; }

        /// <summary>Whether it throws for lack of memory.</summary>
        public bool ThrowsOutOfMemory { get; set; }

        public bool HasRunOutOfMemory { get; set; }

        public bool AllowsInlining { get; set; }

        public int FreeManaged { get; set; } = 40000;

        public int Beats { get; private set; }

        public int Restarts { get; private set; }

        public int NoteFromLastRun { get; private set; }

        public string LastPrinted { get; private set; } = string.Empty;

        public long Uptime => Time.Uptime;

        public long SystemTime => Time.Now + _systemAhead;

        /// <summary>With its top bit set.</summary>
        public long SerialNumber => 0xF4CFA2910B7C;

        /// <summary>SNTP sets the system clock, so many milliseconds ahead of the true time.</summary>
        public void AnswerSntp(long error) => _systemAhead = error;

        public void ForgetSystemTime() => _systemAhead = -Time.Now;

        public void Sleep(int milliseconds) => Time.Sleep(milliseconds);

        public int DrawRandom() => int.MaxValue - 7;

        public int MeasureFreeManaged() => FreeManaged;

        public int MeasureFreeNative() => Radio.FreeNative;

        public void Beat()
        {
            Check(BoardFault.Sampling);
            Beats++;
        }

        public void Print(string line) => LastPrinted = line;

        public void LeaveNote(int note) => NoteFromLastRun = note;

        public void Restart() => Restarts++;

        public II2cChip OpenSensorChip(int address) =>
            address == 0x48 ? Converter : address == 0x68 ? Clock : throw new ArgumentException("No chip has this address.");

        public II2cChip OpenDisplayChip() => Screen;

        public void SetUpDisplay()
        {
            Check(BoardFault.Display);
            Screen.IsOn = true;
        }

        public IAnalogPin OpenPyranometerPin() => PyranometerPin;

        public IAnalogPin OpenSupplyPin() => SupplyPin;

        public IInputPin OpenSunshinePin() => SunshinePin;

        public IInputPin OpenButton() => Button;

        public IModbusLine OpenModbusLine() => Modbus;

        public IVolume OpenFlash() => Flash;

        public ICardSlot OpenCardSlot() => Slot;

        public IChannel OpenSerialPort()
        {
            Check(BoardFault.SerialPort);
            return Terminal;
        }

        public IRadio OpenRadio()
        {
            Check(BoardFault.Wifi);
            return Radio;
        }

        public IListener? Listen(int port)
        {
            Check(port == Wire.TcpPort ? BoardFault.CommandPort : BoardFault.WebPort);
            BenchPort listener = port == Wire.TcpPort ? CommandPort : WebPort;
            listener.IsOpen = true;
            return listener;
        }

        public IConnection? Connect(long address, int port)
        {
            Check(BoardFault.Calling);
            return Collector.Accept(address);
        }

        public long LookUp(string name) => Collector.LookUp();

        public byte[] Sign(byte[] key, byte[] message) => BenchCollector.Sign(key, message);

#pragma warning disable CA2201 // It stands in for the runtime.
        private static OutOfMemoryException OutOfMemory() => new OutOfMemoryException();
#pragma warning restore CA2201

        private void Check(BoardFault device)
        {
            if (device == Throws)
            {
                throw ThrowsOutOfMemory ? OutOfMemory() : new InvalidOperationException("Broken on purpose.");
            }
        }
    }
}
