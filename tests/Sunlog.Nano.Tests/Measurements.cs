using System;
using System.Reflection;
using Sunlog.Core;
using Sunlog.Logger;
using Collector = nanoFramework.Runtime.Native.GC;

namespace Sunlog.Nano
{
    /// <summary>Time and memory on nanoCLR, printed as lines that start with "Figure".</summary>
    internal static class Measurements
    {
        private const int Samples = 3600;

        // A field, because a local that is no longer used may still hold its object.
        private static object? _held;

        public static void TimeSamples()
        {
            Bench bench = AtNoon();
            Print("microseconds for a sample on the ADS1115", Time(bench, BoardFault.Sampling, Samples));
            bench.Type("set pyranometer=1 sensitivity=1272000 offset=251000\nsave");
            Print("microseconds for a sample on the on-chip converter", Time(bench, BoardFault.Sampling, Samples));
            bench.Platform.Modbus.Pyranometer.Map = SensorMap.KippSmp;
            bench.Type("set pyranometer=2 modbus-sensor=1\nsave");
            Print("microseconds for a sample on Modbus", Time(bench, BoardFault.Sampling, Samples));
            Print("microseconds for a frame of the display", Time(bench, BoardFault.Display, 50));
        }

        /// <summary>The bytes that the collector frees when a firmware that has been at work, and then its static tables, are let go.</summary>
        public static int WeighHeap()
        {
            BenchPlatform platform = AtNoon().Platform;
            SetToWork(platform);
            int objects = Release();
            Print("bytes of heap in the firmware's objects", objects);

            _held = new Station(new WiredBoard(platform));
            Print("bytes of heap in the station and its drivers alone", Release());

            int before = FreeBytes();
            ClearStatics();
            int statics = FreeBytes() - before;
            Print("bytes of heap in static tables", statics);
            Print("bytes of heap in all", objects + statics);

            // Holds the simulated board to the end, so that it is in none of the differences.
            _held = platform;
            return objects + statics;
        }

        private static Bench AtNoon()
        {
            var bench = new Bench(2040, 2, 29);
            bench.PowerCycle(15 * 3600);
            bench.Platform.Slot.HasCard = true;
            bench.Commission(Logging.Santiago + Serving.Join + " modbus-sensor=1");
            bench.Type(Serving.Enrol);
            bench.Platform.Radio.HasAddress = true;
            Serving.BringUpWifi(bench);
            bench.Sample(700);
            return bench;
        }

        private static void SetToWork(BenchPlatform platform)
        {
            var firmware = new Firmware(platform);
            platform.Terminal.Say("live\n", null);
            platform.CommandPort.Waiting.Add(new BenchClient(platform).Say("records interval 0\n", null));
            platform.WebPort.Waiting.Add(new BenchClient(platform).Say("GET /status.json HTTP/1.1\r\n\r\n", null));
            for (int step = 0; step < 3 * firmware.Jobs.Length; step++)
            {
                platform.Sleep(firmware.Jobs[step % firmware.Jobs.Length].Step());
            }

            _held = firmware;
        }

        private static int Release()
        {
            int before = FreeBytes();
            bool held = _held != null;
            _held = null;
            return held ? FreeBytes() - before : 0;
        }

        private static void ClearStatics()
        {
            foreach (Type type in typeof(Firmware).Assembly.GetTypes())
            {
                if (type.IsEnum || !(type.FullName.StartsWith("Sunlog.Core.") || type.FullName.StartsWith("Sunlog.Logger.")))
                {
                    continue;
                }

                foreach (FieldInfo field in type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
                {
                    if (field.FieldType.IsArray || !field.FieldType.IsValueType)
                    {
                        field.SetValue(null, null);
                    }
                }
            }
        }

        private static int FreeBytes()
        {
            // Not compacting, which crashes 64-bit POSIX hosts. Twice, since the first run can leave cached blocks to the second.
            Collector.Run(false);
            return (int)Collector.Run(false);
        }

        private static long Time(Bench bench, BoardFault job, int steps)
        {
            long start = DateTime.UtcNow.Ticks;
            for (int step = 0; step < steps; step++)
            {
                bench.Sky.Shine(bench.Firmware.Station.Settings);
                bench.Platform.Sleep(bench.Step(job));
            }

            return (DateTime.UtcNow.Ticks - start) / 10 / steps;
        }

        private static void Print(string what, long value) => Console.WriteLine("Figure," + value.ToString() + " " + what);
    }
}
