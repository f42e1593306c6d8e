// Written by: dotnet run --project tests/Sunlog.Nano -- expect
namespace Sunlog.Nano
{
    internal static class Expected
    {
        /// <summary>The length and CRC of a scenario's transcript on .NET.</summary>
        public static string Digest(string scenario) => scenario switch
        {
            "geometry" => "30618:8733649",
            "records" => "26125:4358465",
            "chips" => "5561:2283320",
            "day" => "23741:15799994",
            "recovery" => "46751:9592129",
            "inputs" => "8967:13667035",
            "protocol" => "6745:6926877",
            "readout" => "34317:3886215",
            _ => "none",
        };
    }
}
