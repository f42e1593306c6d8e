using System;
using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>One signed HTTP POST to the collector, and its checked answer. Nothing is locked while it waits.</summary>
    internal sealed class SignedPost
    {
        /// <summary>A collector answers once the records are on its disk, and may have many callers.</summary>
        public const int AnswerMilliseconds = 30000;

        /// <summary>Room for whatever headers a proxy adds.</summary>
        private const int MostAnswerBytes = 4096;

        private const int HeadBytes = 256;

        private readonly INetwork _network;
        private readonly byte[] _key = new byte[CallWire.KeyBytes];
        private readonly TextBuffer _head = new TextBuffer(HeadBytes);
        private readonly long _address;
        private readonly int _port;

        /// <summary>Takes what it needs of the enrolment, so make it under the station's gate.</summary>
        public SignedPost(INetwork network, Enrolment enrolment)
        {
            _network = network;
            _address = enrolment.Address;
            _port = enrolment.Port;
            enrolment.CopyKey(_key);

            // Version 1.0, to which no server answers in chunks.
            enrolment.AddHost(Add("POST /call HTTP/1.0\r\nHost: ")).Add(':').Number(_port);
        }

        /// <summary>After a good post: the turn that the next message must name.</summary>
        public long Turn { get; private set; }

        /// <summary>After a good post: whether the collector took the message, which it does only in its turn.</summary>
        public bool IsTaken { get; private set; }

        /// <summary>After a good post: the next sequence number that the collector wants, by <see cref="RecordKind"/>.</summary>
        public int[] Wanted { get; } = new int[Layout.KindCount];

        public IConnection? Connect() => _network.Connect(_address, _port);

        public CallResult Send(IChannel channel, byte[] message)
        {
            Add("\r\nContent-Type: text/plain\r\nContent-Length: ").Number(CallWire.SignatureLineBytes + message.Length);
            Add("\r\n\r\n").Add(CallWire.Words, (int)CallWord.Signature).Add(' ');
            foreach (byte part in _network.Sign(_key, message))
            {
                _head.Hex(part, 2);
            }

            _head.Add('\n');
            return channel.Write(_head.Bytes, _head.Length) && channel.Write(message, message.Length) ? CallResult.Good : CallResult.NoAnswer;
        }

        public CallResult ReadAnswer(IChannel channel, int nonce)
        {
            var line = new LineReader();
            byte[] received = _head.Bytes;
            byte[] signature = new byte[CallWire.SignatureBytes];
            bool hasStatus = false;
            bool hasSignature = false;
            int start = channel.Milliseconds;
            for (int total = 0; total <= MostAnswerBytes;)
            {
                int count = channel.Read(received);
                if (count < 0 || channel.Milliseconds - start > AnswerMilliseconds)
                {
                    return hasStatus && count < 0 ? CallResult.BadAnswer : CallResult.NoAnswer;
                }

                total += count;
                for (int i = 0; i < count; i++)
                {
                    if (line.Add(received[i]) != LineState.Typed)
                    {
                        continue;
                    }

                    if (hasSignature)
                    {
                        return IsSigned(line, signature) && TakeAnswer(line, nonce) ? CallResult.Good : CallResult.BadAnswer;
                    }

                    if (hasStatus)
                    {
                        hasSignature = line.TakeWord(CallWire.Words) == (int)CallWord.Signature && line.TakeBytes(signature, 0, signature.Length);
                        continue;
                    }

                    CallResult status = TakeStatus(line);
                    if (status != CallResult.Good)
                    {
                        return status;
                    }

                    hasStatus = true;
                }
            }

            return CallResult.BadAnswer;
        }

        /// <summary>HTTP's status is not signed, so it decides only what reason is shown.</summary>
        private static CallResult TakeStatus(LineReader line)
        {
            line.TakeWord(CallWire.Words);
            if (!line.TakeNumber(100, 599, out long status))
            {
                return CallResult.BadAnswer;
            }

            if (status == 401 || status == 403)
            {
                return CallResult.Refused;
            }

            if (status == 429 || status >= 500)
            {
                return CallResult.NotTaken;
            }

            return status == 200 ? CallResult.Good : CallResult.BadAnswer;
        }

        private TextBuffer Add(string text) => _head.Add(text.ToCharArray());

        private bool IsSigned(LineReader line, byte[] signature)
        {
            byte[] signed = new byte[line.End + 1];
            Array.Copy(line.Bytes, 0, signed, 0, line.End);
            signed[line.End] = (byte)'\n';

            // Every byte is compared, so that the time taken tells nothing.
            byte[] expected = _network.Sign(_key, signed);
            int difference = 0;
            for (int i = 0; i < signature.Length; i++)
            {
                difference |= expected[i] ^ signature[i];
            }

            return difference == 0;
        }

        private bool TakeAnswer(LineReader line, int nonce)
        {
            if (line.TakeWord(CallWire.Words) != (int)CallWord.Answer
                || !line.TakeNumber(CallWire.Version, CallWire.Version, out _)
                || !line.TakeNumber(nonce, nonce, out _)
                || !line.TakeNumber(1, long.MaxValue, out long turn)
                || !line.TakeNumber(0, 1, out long taken))
            {
                return false;
            }

            for (int kind = 0; kind < Wanted.Length; kind++)
            {
                if (!line.TakeNumber(0, int.MaxValue, out long wanted))
                {
                    return false;
                }

                Wanted[kind] = (int)wanted;
            }

            Turn = turn;
            IsTaken = taken == 1;
            return true;
        }
    }
}
