using System;

namespace Sunlog.Nano
{
    /// <summary>The scenarios that must give the same bytes on .NET and on nanoCLR.</summary>
    internal static class Scenario
    {
        public static readonly string[] Names = { "geometry", "records", "chips", "day", "recovery", "inputs", "modbus", "protocol", "readout", "calling" };

        public static Transcript Run(string name) => name switch
        {
            "geometry" => Arithmetic.Geometry(),
            "records" => Arithmetic.Records(),
            "chips" => Arithmetic.Chips(),
            "day" => Logging.ReplayedDay(),
            "recovery" => Logging.Recovery(),
            "inputs" => Logging.EveryInput(),
            "modbus" => Digital.EveryMapAndFault(),
            "protocol" => Serving.Protocol(),
            "readout" => Serving.Readout(),
            "calling" => Serving.Calling(),
            _ => throw new ArgumentException("There is no scenario " + name + "."),
        };
    }
}
