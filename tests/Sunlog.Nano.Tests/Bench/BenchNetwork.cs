using System.Collections;
using Sunlog.Core;
using Sunlog.Logger;

namespace Sunlog.Nano
{
    /// <summary>A radio that, like the firmware's, keeps its settings through a restart.</summary>
    internal sealed class BenchRadio : IRadio
    {
        /// <summary>Mode, name and password with '|' between them. Off is "0".</summary>
        public string Stored { get; set; } = "0";

        public bool HasAddress { get; set; }

        public bool RefusesSettings { get; set; }

        public bool DhcpFails { get; set; }

        public int Stores { get; private set; }

        public int Rejoins { get; private set; }

        public int DhcpStarts { get; private set; }

        /// <summary>Bytes of the firmware's memory.</summary>
        public int FreeNative { get; set; } = 50000;

        /// <summary>Bytes of it that each attempt to join loses.</summary>
        public int Leak { get; set; } = 117;

        public bool Holds(WifiSettings settings) => Stored == Describe(settings);

        public void Store(WifiSettings settings)
        {
            Stores++;
            Stored = RefusesSettings ? Stored : Describe(settings);
        }

        public void Rejoin(WifiSettings settings)
        {
            Rejoins++;
            FreeNative -= Leak;
        }

        public bool StartDhcp()
        {
            DhcpStarts++;
            return !DhcpFails;
        }

        private static string Describe(WifiSettings settings) => settings.Mode == WifiMode.Off
            ? "0"
            : (settings.Joins ? "1|" : "2|") + Transcript.TextOf(settings.Name) + "|" + Transcript.TextOf(settings.Password);
    }

    /// <summary>A TCP port and the clients that wait at it.</summary>
    internal sealed class BenchPort : IListener
    {
        public ArrayList Waiting { get; } = new ArrayList();

        public bool IsOpen { get; set; }

        /// <summary>It has failed, until it is opened anew.</summary>
        public bool IsBroken { get; set; }

        public bool IsCalled(int milliseconds) => IsBroken || Waiting.Count > 0;

        public IConnection? Accept()
        {
            if (IsBroken)
            {
                return null;
            }

            var client = (IConnection?)Waiting[0];
            Waiting.RemoveAt(0);
            return client;
        }

        public void Close()
        {
            IsOpen = false;
            IsBroken = false;
        }
    }

    /// <summary>A client that sends its text in small pieces, takes the replies and leaves.</summary>
    internal sealed class BenchClient : IConnection
    {
        private readonly ITicker _ticker;
        private string _unsent = string.Empty;
        private Transcript? _replies;

        public BenchClient(ITicker ticker)
        {
            _ticker = ticker;
        }

        public int Milliseconds => (int)_ticker.Uptime;

        public BenchClient Say(string text, Transcript? replies)
        {
            _unsent = text;
            _replies = replies;
            return this;
        }

        public int Read(byte[] buffer)
        {
            int count = _unsent.Length < 23 ? _unsent.Length : 23;
            for (int i = 0; i < count; i++)
            {
                buffer[i] = (byte)_unsent[i];
            }

            _unsent = count == _unsent.Length ? string.Empty : _unsent.Substring(count);
            return count == 0 ? -1 : count;
        }

        public bool Write(byte[] buffer, int count)
        {
            Allocations.Note();
            _replies?.Add(buffer, count);
            return true;
        }

        public void Close() => _unsent = string.Empty;
    }
}
