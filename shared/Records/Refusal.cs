namespace Sunlog.Core
{
    /// <summary>Why settings, or any other request, were refused.</summary>
    internal enum Refusal
    {
        None,
        Unknown,
        Syntax,
        Checksum,
        TooLong,
        Locked,
        Key,
        Range,
        Wifi,
        AdcTable,
        Storage,
        Modbus,
        Address,
        Sensitivity,
        Again,
    }
}
