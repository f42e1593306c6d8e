// Written by: dotnet run --project tests/Sunlog.Nano -- expect
namespace Sunlog.Nano
{
    internal static class Expected
    {
        /// <summary>The length and CRC of a scenario's transcript on .NET.</summary>
        public static string Digest(string scenario) => scenario switch
        {
            "geometry" => "30618:8733649",
            "records" => "31399:3592559",
            "chips" => "5561:2283320",
            "day" => "23862:91158",
            "recovery" => "53215:539393",
            "inputs" => "9088:2249431",
            "modbus" => "26032:11280712",
            "protocol" => "7096:13776794",
            "readout" => "34842:3426823",
            "calling" => "14309:14685923",
            _ => "none",
        };
    }
}
