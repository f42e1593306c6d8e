using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>The bare devices of a board, from which <see cref="Firmware"/> builds a station. Each is opened once.</summary>
    internal interface IPlatform : ITicker, IMemory, INetwork
    {
        /// <summary>The operating system's clock in milliseconds since 1970, which SNTP sets without telling anyone.</summary>
        long SystemTime { get; }

        /// <inheritdoc cref="IBoard.SerialNumber"/>
        long SerialNumber { get; }

        /// <inheritdoc cref="IBoard.AllowsInlining"/>
        bool AllowsInlining { get; }

        /// <summary>Whether a device has failed for lack of managed memory, which its caller saw only as a failure.</summary>
        bool HasRunOutOfMemory { get; }

        /// <summary>Puts <see cref="SystemTime"/> back to 1970.</summary>
        void ForgetSystemTime();

        /// <summary>Changes the level of the watchdog's pin.</summary>
        void Beat();

        /// <summary>A line for whoever watches the USB port.</summary>
        void Print(string line);

        /// <summary>What was last given to <see cref="LeaveNote"/> before this start; 0 after a power cut.</summary>
        int NoteFromLastRun { get; }

        /// <summary>Keeps a number from 0 to 4095 through a restart or a crash. It needs no flash, and next to no memory.</summary>
        void LeaveNote(int note);

        void Restart();

        II2cChip OpenSensorChip(int address);

        /// <summary>On a bus of its own, which a broken display cannot take from the sensors.</summary>
        II2cChip OpenDisplayChip();

        /// <summary>Sends the display its start-up sequence. It may be called again and again.</summary>
        void SetUpDisplay();

        IAnalogPin OpenPyranometerPin();

        IAnalogPin OpenSupplyPin();

        IInputPin OpenSunshinePin();

        IInputPin OpenButton();

        /// <summary>It takes its UART and pins only once it is opened itself.</summary>
        IModbusLine OpenModbusLine();

        IVolume OpenFlash();

        ICardSlot OpenCardSlot();

        IChannel OpenSerialPort();

        IRadio OpenRadio();

        /// <summary>Null if the port cannot be listened on now. It may be opened again after it was closed.</summary>
        IListener? Listen(int port);
    }

    /// <summary>The socket of the SD card. Nothing here throws.</summary>
    internal interface ICardSlot
    {
        /// <summary>Slow, with or without a card. Returns the files in the folder of this log, which it creates, or null.</summary>
        IVolume? Mount(int logId);

        void Unmount();
    }

    /// <summary>The Wi-Fi radio. It keeps its own copy of the settings, and acts on that when the board starts.</summary>
    internal interface IRadio
    {
        /// <summary>Whether the network that it has joined gave it an address.</summary>
        bool HasAddress { get; }

        bool Holds(WifiSettings settings);

        void Store(WifiSettings settings);

        /// <summary>Leaves the network and tries to join it again, which takes up to 20 seconds and leaks native memory.</summary>
        void Rejoin(WifiSettings settings);

        /// <summary>Starts giving out addresses on the access point. It cannot be tried twice.</summary>
        bool StartDhcp();
    }

    /// <summary>A listening TCP port. Nothing here throws.</summary>
    internal interface IListener
    {
        /// <summary>Whether a client waits to be accepted, or the port has failed. Waits up to so many milliseconds for that.</summary>
        bool IsCalled(int milliseconds);

        /// <summary>The client that waits, or null if the port has failed.</summary>
        IConnection? Accept();

        void Close();
    }
}
