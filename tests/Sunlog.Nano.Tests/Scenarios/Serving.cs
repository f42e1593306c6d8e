using Sunlog.Core;
using Sunlog.Logger;

namespace Sunlog.Nano
{
    /// <summary>Scenarios in which the firmware is asked things.</summary>
    internal static class Serving
    {
        public const string Wifi = " wifi=2 wifi-name=sunlog wifi-password=correct%20horse";
        public const string Join = " wifi=1 wifi-name=farm wifi-password=12345678";

        public static string Enrol => "enrol collector.example 7451 60 " + BenchCollector.Key + " 192.0.2.200";

        public static Transcript Protocol()
        {
            var bench = new Bench(2096, 6, 21);
            bench.Type("help\nstatus\nlive\nconfig");
            bench.Commission(Logging.Santiago + Wifi);
            bench.Type("set latitude=-9000000 longitude=-18000000 altitude=-500 utc-offset=-720 offset=-3300000 carpentras-b=-300\nsave\nconfig");
            bench.Type("set name=%C3%85ngstr%C3%B6m%20%25%2A latitude=-1 longitude=-1 utc-offset=-210 offset=-1\nsave\nconfig");
            bench.Type("set latitude=-9000001\nset utc-offset=-\nset interval=7\nset colour=1\nset offset=-99999999999\n"
                + "clock -1\nclock 4102444800\nrecords day -1\nfly");
            bench.Type(Checked(99999, "records settings 1 2") + "\n" + Checked(0, "status") + "\n#7 status *000000\n" + new string('x', 500));

            BringUpWifi(bench);
            bench.Call(BoardFault.CommandPort, "set altitude=-3\nstatus\n");
            bench.Platform.Button.Falls++;
            bench.Call(BoardFault.CommandPort, "set altitude=-3\nsave\nclock " + (bench.Now - 77).ToString() + "\nrecords health 0\nrecords settings 0\n");
            return bench.Transcript;
        }

        /// <summary>The display and the web replies: before any settings, by day and night, and after days under a dirty dome.</summary>
        public static Transcript Readout()
        {
            var bench = new Bench(2045, 6, 20);
            Look(bench);
            bench.Commission(Logging.Santiago + Wifi + " a=2500 b=5000 name=%3Cb%3E%22%C3%85%5C%26");
            BringUpWifi(bench);
            bench.Call(BoardFault.WebPort, "GET / HTTP/1.1\r\nHost: 192.168.4.1\r\n\r\n");
            bench.Call(BoardFault.WebPort, "GET /nothing HTTP/1.1\r\n\r\n");
            bench.Call(BoardFault.WebPort, "POST / HTTP/1.1\r\n\r\n");
            bench.Sky.Dome = 0.6;
            for (int look = 0; look < 7; look++)
            {
                bench.Sample(20 * 3600, every: 5);
                Look(bench);
                bench.Call(BoardFault.WebPort, "GET /status.json HTTP/1.1\r\n\r\n");
            }

            bench.Platform.Converter.Fault = BusFault.Absent;
            bench.Sample(10);
            Look(bench);
            bench.Call(BoardFault.WebPort, "GET /status.json HTTP/1.1\r\n\r\n");
            bench.Call(BoardFault.WebPort, "GET /curve.json HTTP/1.1\r\n\r\n");
            bench.Call(BoardFault.WebPort, "GET /days.csv HTTP/1.1\r\n\r\n");
            return bench.Transcript;
        }

        /// <summary>An enrolment by name, a first call that catches up, a collector that moves, a night's look-up, a restart and the end of it.</summary>
        public static Transcript Calling()
        {
            var bench = new Bench(2096, 6, 21);
            bench.PowerCycle(15 * 3600);
            bench.Commission(Logging.Santiago + Join);
            bench.Platform.Radio.HasAddress = true;
            bench.Platform.Collector.Transcript = bench.Transcript;
            BringUpWifi(bench);
            bench.Sample(4 * 3600, every: 5);
            bench.Type("enrol a%0Db 80 60 " + BenchCollector.Key + "\nenrol a 80 60 A5\n" + Enrol + "\ncollector");
            bench.Run(10);

            bench.Platform.Collector.Address += 7;
            for (int step = 0; step < 24; step++)
            {
                bench.Sample(600, every: 5);
                bench.Run(3);
                bench.Transcript.Line("look-ups " + bench.Platform.Collector.LookUps.ToString());
                if (step == 12)
                {
                    bench.Call(BoardFault.WebPort, "GET /status.json HTTP/1.1\r\n\r\n");
                }
            }

            bench.PowerCycle();
            bench.Run(10);
            bench.Type("collector\nstatus\nrevoke\ncollector");
            bench.Dump(bench.Platform.Flash);
            return bench.Transcript;
        }

        /// <summary>Lets the board take up its Wi-Fi settings, which needs a restart.</summary>
        public static void BringUpWifi(Bench bench)
        {
            bench.Run(1);
            bench.PowerCycle();
            bench.Run(7);
        }

        private static void Look(Bench bench)
        {
            bench.Step(BoardFault.Display);
            bench.Transcript.Line("display");
            bench.Transcript.Hex(bench.Platform.Screen.Memory, bench.Platform.Screen.Memory.Length);
        }

        private static string Checked(int tag, string request)
        {
            TextBuffer line = Wire.Begin(new TextBuffer(Wire.MaxLine), tag).Add(new WordList(request), 0);
            Wire.End(line);
            return Transcript.TextOf(line.Bytes).Substring(0, line.Length - 2);
        }
    }
}
