using Sunlog.Logger;

namespace Sunlog.Esp32
{
    internal static class Program
    {
        public static void Main() => Firmware.Run(new Platform());
    }
}
