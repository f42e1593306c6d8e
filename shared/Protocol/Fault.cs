namespace Sunlog.Core
{
    /// <summary>What a readout warns of, by the number of its bit in <see cref="LiveField.Faults"/>.</summary>
    internal enum Fault
    {
        Unconfigured = 0,
        NoTime = 1,
        Waiting = 2,
        RadiationFailed = 3,
        Saturated = 4,
        Impossible = 5,
        SunshineFailed = 6,
        NightSunshine = 7,
        SensorsDisagree = 8,
        GuessedTime = 9,
        ClockFailed = 10,
        FlashErrors = 11,
        CardFailing = 12,
        DirtyDome = 13,

        /// <summary>The firmware was deployed without the work-around for the collector's fault.</summary>
        UnsafeImage = 14,

        /// <summary>Several calls to the collector in a row have failed.</summary>
        CallsFailing = 15,
    }

    /// <summary>The words for each <see cref="Fault"/>.</summary>
    internal static class FaultWords
    {
        public static readonly WordList Names = new WordList(
            "unconfigured|no-time|waiting|radiation-failed|saturated|impossible|sunshine-failed|night-sunshine|sensors-disagree|"
            + "guessed-time|clock-failed|flash-errors|card-failing|dirty-dome|unsafe-image|calls-failing");

        /// <summary>Each fits a line of the display.</summary>
        public static readonly WordList Titles = new WordList(
            "Not set up|Clock not set|Clock went back|Pyranometer failed|Signal out of range|Impossible reading|Sunshine input failed|"
            + "Sunshine at night|Sensors disagree|Time is a guess|Clock failed|Flash write errors|SD card failing|H is low: dirty dome?|"
            + "Unsafe firmware image|Calls home fail");

        public static readonly WordList Advice = new WordList(
            "Nothing is logged until name, site, UTC offset, sensitivity and sunshine input are set.|"
            + "Nothing is logged until it is set.|"
            + "Until it reaches the end of the log, what is measured is kept but counts towards no day. Check the time.|"
            + "Check its wiring and converter.|"
            + "Check the pyranometer's wiring and sensitivity.|"
            + "Check the sensitivity, site and time.|"
            + "Check its wiring.|"
            + "Check the sensor's polarity, the site and the time.|"
            + "Yesterday one saw hours of sun and the other next to none.|"
            + "Set the clock and check its battery.|"
            + "Time may drift. Check the clock and its battery.|"
            + "Pull the log soon.|"
            + "Logging to flash goes on. Replace the card.|"
            + "Several sunny days fell well short of the expected H. Clean and level the pyranometer.|"
            + "It can crash or damage records. Deploy one that was built by Sunlog's image command.|"
            + "Logging goes on, and the records follow later. Check the network and the collector.");

        public static long Bit(Fault fault, bool holds) => holds ? 1 << (int)fault : 0;

        public static bool Has(long faults, int fault) => faults > 0 && ((faults >> fault) & 1) != 0;
    }
}
