namespace Sunlog.Logger
{
    /// <summary>A wall clock in seconds since 1970, UTC.</summary>
    internal interface IClock
    {
        /// <summary>The time, or −1 if the clock is missing, unset or has stopped since it was set.</summary>
        long Read();

        bool Write(long seconds);
    }
}
