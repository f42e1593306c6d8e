using System;
using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>Everything that runs on a board: the station, and a thread for each job around it.</summary>
    internal sealed class Firmware
    {
        public const int WebPort = 80;

        private const int WatchEvery = 5000;

        private readonly IPlatform _platform;

        public Firmware(IPlatform platform)
        {
            _platform = platform;
            Station = new Station(new WiredBoard(platform));
            Supervisor = new Supervisor(platform, Station);
            var wifi = new WifiJob(platform, Station, Supervisor);
            Jobs = new Job[]
            {
                new SamplingJob(platform, Station, Supervisor),
                new SerialJob(platform, Station),
                new DisplayJob(platform, Station),
                new CardJob(Station),
                wifi,
                new PortJob(BoardFault.CommandPort, platform, wifi, Wire.TcpPort, new Session(Station, isSerial: false).Serve),
                new PortJob(BoardFault.WebPort, platform, wifi, WebPort, new WebSession(Station).Serve),
                new CallJob(platform, Station, wifi),
            };
        }

        public Station Station { get; }

        public Supervisor Supervisor { get; }

        public Job[] Jobs { get; }

        /// <summary>Runs a board until it restarts. A program that merely ended would leave it waiting for a debugger.</summary>
        public static void Run(IPlatform platform)
        {
            try
            {
                new Firmware(platform).RunThreads();
            }
            catch (Exception exception)
            {
                // Most likely the flash has failed, so there is no log to write this in.
                platform.Print("Sunlog cannot start: " + exception.Message);
                platform.Sleep(Supervisor.ShortestRun);
                platform.Restart();
            }
        }

        private void RunThreads()
        {
            foreach (Job job in Jobs)
            {
                new JobThread(job, Supervisor, _platform).Start();
            }

            while (!Supervisor.IsOver)
            {
                Supervisor.Watch();
                _platform.Sleep(WatchEvery);
            }
        }
    }
}
