namespace Sunlog.Logger
{
    /// <summary>The detail of a health record whose cause is a fault. These numbers are stored.</summary>
    internal enum BoardFault
    {
        Sampling = 1,
        SerialPort = 2,
        CommandPort = 3,
        WebPort = 4,
        Display = 5,
        Wifi = 6,

        /// <summary>The radio did not take the Wi-Fi settings.</summary>
        WifiSettings = 7,

        /// <summary>The access point cannot give out addresses.</summary>
        Dhcp = 8,

        Card = 9,

        /// <summary>The managed heap ran out, on whichever thread.</summary>
        OutOfMemory = 10,

        Calling = 11,
    }

    /// <summary>The detail of a health record whose cause is a restart. These numbers are stored.</summary>
    internal enum RestartReason
    {
        Fault = 1,
        WifiChanged = 2,
        WifiLost = 3,

        /// <summary>The processor's tick would soon wrap.</summary>
        Age = 4,

        LowManagedMemory = 5,
        LowNativeMemory = 6,
    }
}
