namespace Sunlog.Logger
{
    /// <summary>All that the logger needs of a board. Nothing here throws: a failure is a return value.</summary>
    internal interface IBoard : IMemory
    {
        /// <summary>The low 32 bits of a millisecond counter that ignores the wall clock. It wraps.</summary>
        int Milliseconds { get; }

        /// <summary>The battery-backed clock.</summary>
        IClock Clock { get; }

        /// <summary>Seconds since 1970 while the network vouches for them, otherwise −1.</summary>
        long NetworkTime { get; }

        ISensors Sensors { get; }

        IVolume Flash { get; }

        /// <summary>The SD card, or null on a board without a slot.</summary>
        ICard? Card { get; }

        /// <summary>How often the button has been pressed since the start.</summary>
        int ButtonPresses { get; }

        /// <summary>0 if the supply is not measured.</summary>
        int SupplyMillivolts { get; }

        /// <summary>A number of up to 48 bits that stays with the board when its flash is wiped.</summary>
        long SerialNumber { get; }

        /// <summary>Whether the image was built without the work-around for the collector's fault (docs/reference/firmware.md).</summary>
        bool AllowsInlining { get; }

        /// <summary>A number from 1 to <see cref="int.MaxValue"/> that differs from start to start.</summary>
        int DrawRandom();
    }
}
