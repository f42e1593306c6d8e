using System.Security.Cryptography;
using System.Text;
using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>A collector in memory that follows docs/specifications/protocol.md, behind a network whose faults a test chooses.</summary>
internal sealed class ScriptedCollector(int seed = 0) : INetwork
{
    /// <summary>192.0.2.1, which is reserved for examples. Nothing is sent there: this network is in memory.</summary>
    public const long FirstAddress = 0xC0000201;

    private readonly Random _random = new(seed);
    private readonly long[] _wanted = new long[Layout.KindCount];
    private long _turn = 1;

    public CallKey Key { get; set; } = new([.. Enumerable.Range(100, CallWire.KeyBytes).Select(part => (byte)part)]);

    public long Address { get; set; } = FirstAddress;

    public bool IsDown { get; set; }

    /// <summary>What arrives of a request.</summary>
    public Func<byte[], byte[]> OnRequest { get; set; } = request => request;

    /// <summary>What arrives of a response.</summary>
    public Func<byte[], byte[]> OnResponse { get; set; } = response => response;

    public Action? OnConnect { get; set; }

    public Action? OnLookUp { get; set; }

    /// <summary>Every request as the logger sent it.</summary>
    public List<byte[]> Requests { get; } = [];

    public List<CallMessage> Taken { get; } = [];

    /// <summary>Of HTTP, both ways.</summary>
    public long Bytes { get; private set; }

    public static byte[] BodyOf(byte[] http) => http.AsSpan().IndexOf("\r\n\r\n"u8) is >= 0 and var end ? http[(end + 4)..] : [];

    public static byte[] Response(int status, byte[] body) =>
        [.. Encoding.ASCII.GetBytes($"HTTP/1.1 {status} Status\r\nContent-Length: {body.Length}\r\nConnection: close\r\n\r\n"), .. body];

    /// <summary>The fields of every record that was taken, with any repeats.</summary>
    public List<long[]> Rows(RecordKind kind) =>
        [.. Taken.SelectMany(message => message.Sent).Where(sent => sent.Kind == kind).SelectMany(sent => sent.Batch.Records).Select(Rig.Fields)];

    public void AssertHoldsAllOf(Rig rig) =>
        Assert.All(Enum.GetValues<RecordKind>(), kind => Assert.Equal(rig.Records(kind).ConvertAll(Rig.Fields), Rows(kind)));

    /// <summary>As after a pull by other means.</summary>
    public void Want(RecordKind kind, long next) => _wanted[(int)kind] = next;

    public byte[] Respond(byte[] request)
    {
        if (CallMessage.Read(BodyOf(request), Key, default) is not { } message)
        {
            return Response(403, []);
        }

        bool isInTurn = message.Turn == _turn;
        if (isInTurn)
        {
            _turn++;
            Taken.Add(message);
            foreach (SentRecords sent in message.Sent.Where(sent => sent.From <= _wanted[(int)sent.Kind]))
            {
                _wanted[(int)sent.Kind] = Math.Max(_wanted[(int)sent.Kind], sent.Batch.Next);
            }
        }

        return Response(200, message.Answer(Key, _turn, isInTurn, kind => _wanted[(int)kind]));
    }

    public IConnection? Connect(long address, int port)
    {
        OnConnect?.Invoke();
        return IsDown || address != Address ? null : new Line(this);
    }

    public long LookUp(string name)
    {
        OnLookUp?.Invoke();
        return name == "collector.example" ? Address : 0;
    }

    public byte[] Sign(byte[] key, byte[] message) => HMACSHA256.HashData(key, message);

    public int DrawRandom() => _random.Next(1, int.MaxValue);

    private byte[] Carry(byte[] request)
    {
        Requests.Add(request);
        byte[] response = Respond(OnRequest([.. request]));
        Bytes += request.Length + response.Length;
        return OnResponse(response);
    }

    /// <summary>An empty response is a silent line, which stays open.</summary>
    private sealed class Line(ScriptedCollector collector) : IConnection
    {
        private readonly List<byte> _request = [];
        private ScriptedChannel? _response;

        public int Milliseconds => _response?.Milliseconds ?? 0;

        public bool Write(byte[] buffer, int count)
        {
            _request.AddRange(buffer.AsSpan(0, count));
            return true;
        }

        public int Read(byte[] buffer)
        {
            if (_response is null)
            {
                byte[] response = collector.Carry([.. _request]);
                _response = new ScriptedChannel(response, staysOpen: response.Length == 0);
            }

            return _response.Read(buffer);
        }

        public void Close() => _request.Clear();
    }
}
