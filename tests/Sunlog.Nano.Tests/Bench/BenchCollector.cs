using Sunlog.Core;
using Sunlog.Logger;

namespace Sunlog.Nano
{
    /// <summary>A collector that takes every message in its turn, and keeps only what it wants next.</summary>
    internal sealed class BenchCollector : IConnection
    {
        /// <summary>192.0.2.200, which has its top bit set.</summary>
        public const long FirstAddress = 0xC00002C8;

        private readonly BenchTime _time;
        private readonly LineReader _line = new LineReader();
        private readonly long[] _wanted = new long[Layout.KindCount];
        private long _turn = 1;
        private long _nonce;
        private bool _isInTurn;
        private BenchClient? _answer;

        public BenchCollector(BenchTime time)
        {
            _time = time;
        }

        /// <summary>32 bytes of 0xA5, as <c>enrol</c> takes them.</summary>
        public static string Key => "A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5";

        public long Address { get; set; } = FirstAddress;

        public Transcript? Transcript { get; set; }

        public int Connections { get; private set; }

        public int LookUps { get; private set; }

        public int Milliseconds => (int)_time.Uptime;

        /// <summary>A keyed checksum in the place of HMAC-SHA256, which nanoCLR's virtual device lacks. It protects nothing.</summary>
        public static byte[] Sign(byte[] key, byte[] message)
        {
            int crc = Crc24.Of(message, 0, message.Length);
            byte[] signature = new byte[CallWire.SignatureBytes];
            for (int i = 0; i < signature.Length; i++)
            {
                signature[i] = (byte)((key[i] ^ (crc >> (i % 17))) & 0xFF);
            }

            return signature;
        }

        public long Wanted(RecordKind kind) => _wanted[(int)kind];

        public long LookUp()
        {
            LookUps++;
            return Address;
        }

        public IConnection? Accept(long address)
        {
            Connections++;
            return address == Address ? this : null;
        }

        public bool Write(byte[] buffer, int count)
        {
            Allocations.Note();
            Transcript?.Add(buffer, count);
            for (int i = 0; i < count; i++)
            {
                if (_line.Add(buffer[i]) == LineState.Typed)
                {
                    TakeLine();
                }
            }

            return true;
        }

        public int Read(byte[] buffer) => (_answer ??= new BenchClient(_time).Say(Answer(), null)).Read(buffer);

        public void Close() => _answer = null;

        private void TakeLine()
        {
            int word = _line.TakeWord(CallWire.Words);
            if (word == (int)CallWord.Call)
            {
                NextNumber();
                NextNumber();
                _isInTurn = NextNumber() == _turn;
                _nonce = NextNumber();
            }
            else if (word == (int)CallWord.Sent && _isInTurn)
            {
                int kind = _line.TakeWord(Wire.Kinds);
                NextNumber();
                _wanted[kind] = NextNumber();
            }
        }

        private long NextNumber() => _line.TakeNumber(0, long.MaxValue, out long number) ? number : -1;

        private string Answer()
        {
            _turn += _isInTurn ? 1 : 0;
            string line = "answer 1 " + _nonce.ToString() + " " + _turn.ToString() + (_isInTurn ? " 1" : " 0");
            foreach (long wanted in _wanted)
            {
                line += " " + wanted.ToString();
            }

            byte[] key = new byte[CallWire.KeyBytes];
            for (int i = 0; i < key.Length; i++)
            {
                key[i] = 0xA5;
            }

            byte[] signature = Sign(key, new TextBuffer(line.Length + 1).Add(line.ToCharArray()).Add('\n').Bytes);
            return "HTTP/1.1 200 OK\r\nServer: bench\r\n\r\nsignature " + Transcript.HexOf(signature, 0, signature.Length) + "\n" + line + "\n";
        }
    }
}
