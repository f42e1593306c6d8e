using System.Text;
using System.Text.RegularExpressions;
using Sunlog.Logger;

namespace Sunlog.Device.Tests;

/// <summary>
/// A download beside a pull, each on a thread of its own, which take turns as on a board: one runs until it has had its
/// time slice and then writes. Sending takes virtual time, so every run is the same.
/// </summary>
internal sealed partial class TwoClients(Rig rig)
{
    private const int SliceMilliseconds = 20;

    /// <summary>The work of making and sending a byte. Ten years of <c>/days.csv</c> then take about 7 s, as on the emulator.</summary>
    private const double MillisecondsPerByte = 0.035;

    private readonly object _processor = new();
    private bool _isPullsTurn = true;
    private bool _isAlone;
    private long _sliceStart = rig.Board.TrueTime;

    public int RecordsPulled { get; private set; }

    /// <summary>The reply to a request for a path, while another client pulls one kind of record over and over, or none does.</summary>
    public string Download(string path, string? pulledKind)
    {
        _isAlone = pulledKind is null;
        Task pull = Task.Factory.StartNew(() => PullUntilAlone(pulledKind), TaskCreationOptions.LongRunning);
        var web = new Client(this, $"GET {path} HTTP/1.1\r\n\r\n", isPull: false);
        lock (_processor)
        {
            AwaitTurn(isPull: false);
            new WebSession(rig.Station).Serve(web);
            _isAlone = true;
            Monitor.PulseAll(_processor);
        }

        pull.GetAwaiter().GetResult();
        return web.Received.ToString();
    }

    [GeneratedRegex(@"ok lines=(\d+) next=(\d+)")]
    private static partial Regex LastLine();

    private void PullUntilAlone(string? kind)
    {
        lock (_processor)
        {
            var session = new Session(rig.Station, isSerial: false);
            for (string next = "0"; !_isAlone;)
            {
                var client = new Client(this, $"records {kind} {next}\n", isPull: true);
                session.Serve(client);
                GroupCollection last = LastLine().Match(client.Received.ToString()).Groups;
                RecordsPulled += int.Parse(last[1].Value, null);
                next = last[2].Value == next ? "0" : last[2].Value;

                // The host takes a moment to ask again.
                GiveWay(isPull: true);
            }
        }
    }

    private void GiveWay(bool isPull)
    {
        _isPullsTurn = !isPull;
        Monitor.PulseAll(_processor);
        AwaitTurn(isPull);
    }

    private void AwaitTurn(bool isPull)
    {
        while (!_isAlone && _isPullsTurn != isPull)
        {
            Assert.True(Monitor.Wait(_processor, TimeSpan.FromMinutes(2)), "The other client is stuck.");
        }

        _sliceStart = rig.Board.TrueTime;
    }

    private bool Send(int bytes, bool isPull)
    {
        // What is left of the pull when the download has ended takes none of its time.
        if (isPull && _isAlone)
        {
            return true;
        }

        rig.Board.Pass((int)Math.Round(bytes * MillisecondsPerByte));
        if (rig.Board.TrueTime - _sliceStart >= SliceMilliseconds)
        {
            GiveWay(isPull);
        }

        return true;
    }

    private int Now => rig.Board.Milliseconds;

    private sealed class Client(TwoClients board, string request, bool isPull) : IChannel
    {
        private readonly ScriptedChannel _request = new(Encoding.ASCII.GetBytes(request));

        public StringBuilder Received { get; } = new();

        public int Milliseconds => board.Now;

        public int Read(byte[] buffer) => _request.Read(buffer);

        public bool Write(byte[] buffer, int count)
        {
            Received.Append(Encoding.ASCII.GetString(buffer, 0, count));
            return board.Send(count, isPull);
        }
    }
}
