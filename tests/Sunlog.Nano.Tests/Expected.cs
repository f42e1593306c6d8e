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
            "day" => "23838:14797969",
            "recovery" => "53191:9618124",
            "inputs" => "9064:8089380",
            "modbus" => "26032:11280712",
            "protocol" => "6939:10696835",
            "readout" => "34317:14883725",
            _ => "none",
        };
    }
}
