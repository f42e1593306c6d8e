using System.Diagnostics;
using System.Net;
using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Simulator;
using Sunlog.Stations;

namespace Sunlog.Benchmarks;

/// <summary>
/// The collector is a process of its own. The loggers are the real firmware on virtual boards in this one, each on a thread and over TCP.
/// They take one sample in an interval, which makes the same records as sampling each second.
/// </summary>
internal sealed class CollectorBenchmark() : WholeProcess("collector", "20 and 200 simulated loggers deliver a week each over the loopback address")
{
    private const int Port = 18250;
    private const int Week = 7 * 86_400;
    private const long Start = 1_717_200_000;

    protected override void Run(string sunlog)
    {
        Trial(sunlog, loggers: 20, isTroubled: false);
        Trial(sunlog, loggers: 200, isTroubled: false);
        Trial(sunlog, loggers: 200, isTroubled: true);
    }

    private static Simulation LoggerWithWeek(int number)
    {
        double latitude = (number * 0.5) - 50;
        var sky = new SyntheticSky(number, latitude, 0, Start, Start + (2 * Week));
        var logger = new Simulation(new VirtualBoard(sky, new MemoryVolume()) { SerialNumber = number + 1, Random = new Random(number) });
        logger.Commission($"Synthetic {number}", latitude, 0, 0);
        logger.RunUntil(Start);
        for (int second = 0; second < Week; second += 600)
        {
            logger.Board.Pass(600_000);
            logger.Tick();
        }

        return logger;
    }

    private static void Enrol(Simulation logger, string archivePath)
    {
        using var port = TcpServer.ForCommands(new IPEndPoint(IPAddress.Loopback, 0), logger.Station);
        using var client = new StationClient(StationAddress.Parse($"tcp://{port.Endpoint}"), CancellationToken.None);
        logger.Board.IsButtonHeld = true;
        new Enrolling(archivePath, default).Enrol(client, new CollectorUrl("127.0.0.1", Port), CallWire.DefaultMinutes, null);
    }

    private static Process Serve(string sunlog, string archivePath)
    {
        string[] arguments = ["serve", "--archive", archivePath, "--collect", $"127.0.0.1:{Port}", "--listen", "127.0.0.1:0", "--no-browser"];
        var process = Process.Start(new ProcessStartInfo(sunlog, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        return process.StandardOutput.ReadLine() is not null ? process : throw new InvalidOperationException(process.StandardError.ReadToEnd());
    }

    private static void Kill(Process collector)
    {
        collector.Kill();
        collector.WaitForExit();
        collector.Dispose();
    }

    /// <summary>Calls until a call is good. After a failure the logger loses its power, or waits for its next try. Returns the power cuts.</summary>
    private static int Deliver(Simulation logger, Random random)
    {
        long[] status = new long[StatusField.Names.Count];
        for (int cuts = 0; ;)
        {
            logger.CallIfDue();
            logger.Station.ReadStatus(status);
            if (status[StatusField.CallResult] == (int)CallResult.Good)
            {
                return cuts;
            }

            Thread.Sleep(500);
            if (random.Next(2) == 0)
            {
                logger.Restart();
                cuts++;
            }

            logger.Board.Pass(600_000);
            logger.Tick();
        }
    }

    /// <summary>Returns how many records there are, after checking that the archive has each once, as it was logged.</summary>
    private static long Compare(Archive archive, Simulation logger)
    {
        long count = 0;
        foreach (RecordKind kind in Enum.GetValues<RecordKind>())
        {
            const string ofBoard = "WHERE log IN (SELECT id FROM logs WHERE board = $1) AND station IS NOT NULL ORDER BY sequence";
            List<Record> archived = archive.Database.Records(kind, ofBoard, logger.Board.SerialNumber);
            var logged = new Record(Layout.Of(kind));
            bool IsLogged(Record record, int sequence) => logger.Station.Store.Reader.Read(kind, sequence, logged) && ArchivedLog.Same(record, logged);
            if (archived.Count != logger.Station.Store[kind].End || !archived.Select(IsLogged).All(isSame => isSame))
            {
                throw new InvalidOperationException($"The {kind} records of board {logger.Board.SerialNumber} differ.");
            }

            count += archived.Count;
        }

        return count;
    }

    private static Task<T> OnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Trial(string sunlog, int loggers, bool isTroubled)
    {
        string archivePath = PathOf($"{loggers}-{isTroubled}.db");
        Simulation[] network = [.. Enumerable.Range(0, loggers).Select(LoggerWithWeek)];
        Archive.OpenOrCreate(archivePath).Dispose();
        Parallel.ForEach(network, new ParallelOptions { MaxDegreeOfParallelism = 8 }, logger => Enrol(logger, archivePath));
        DroppingNetwork[] lines = [.. network.Select((_, seed) => new DroppingNetwork(seed, isTroubled ? 0.05 : 0))];
        Array.ForEach([.. network.Zip(lines)], pair => pair.First.Network = pair.Second);

        Process collector = Serve(sunlog, archivePath);
        TimeSpan idle = collector.TotalProcessorTime;
        var watch = Stopwatch.StartNew();
        Task<int[]> delivery = Task.WhenAll(network.Select((logger, seed) => OnThread(() => Deliver(logger, new Random(seed)))));
        int kills = 0;
        for (var random = new Random(1); !delivery.Wait(isTroubled ? random.Next(1000, 4000) : Timeout.Infinite); kills++)
        {
            Kill(collector);
            collector = Serve(sunlog, archivePath);
        }

        collector.Refresh();
        (double seconds, double busy, double peak) =
            (watch.Elapsed.TotalSeconds, (collector.TotalProcessorTime - idle).TotalSeconds, collector.PeakWorkingSet64 / 1e6);
        Kill(collector);
        using var archive = Archive.Open(archivePath);
        long records = network.Sum(logger => Compare(archive, logger));
        string outcome = isTroubled
            ? $"through {lines.Sum(line => line.Drops)} dropped connections, {delivery.Result.Sum()} power cuts and {kills} kills of the collector"
            : $"{records / seconds:0} a second, {records / busy:0} for each second of the collector's processor time; its peak is {peak:0} MB";
        Console.WriteLine($"  {loggers,3} loggers: {records} records, each once; {outcome}");
    }

    /// <summary>Breaks a share of the connections, within the request or before the answer is read.</summary>
    private sealed class DroppingNetwork(int seed, double share) : INetwork
    {
        private readonly HostNetwork _real = new();
        private readonly Random _random = new(seed);

        public int Drops { get; private set; }

        public IConnection Connect(long address, int port)
        {
            IConnection connection = _real.Connect(address, port);
            bool breaks = connection is not null && _random.NextDouble() < share;
            Drops += breaks ? 1 : 0;
            return breaks ? new Breaking(connection, _random.Next(2 * CallWire.MessageBytes)) : connection;
        }

        public long LookUp(string name) => 0;

        public byte[] Sign(byte[] key, byte[] message) => _real.Sign(key, message);

        public int DrawRandom() => _real.DrawRandom();
    }

    private sealed class Breaking(IConnection real, int bytesLeft) : IConnection
    {
        public int Milliseconds => real.Milliseconds;

        public bool Write(byte[] buffer, int count)
        {
            int sent = Math.Min(count, bytesLeft);
            bytesLeft -= sent;
            return real.Write(buffer, sent) && sent == count;
        }

        public int Read(byte[] buffer) => -1;

        public void Close() => real.Close();
    }
}
