using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>What each request does. Nothing is locked for more than one line, so a slow client holds up neither sampling nor another client.</summary>
    internal sealed class Requests
    {
        /// <summary>After this long a reply of records ends early. With the record in hand, it then holds its port for about a second.</summary>
        private const int ReplyMilliseconds = 700;

        /// <summary>The same for unreadable records or files, where they take no time.</summary>
        private const int MostMisses = 32;

        private static readonly WordList Help = new WordList(
            "status|live|records day/interval/health/settings/modbus FROM [COUNT]|config|set KEY=VALUE ..., then save|clock SECONDS-SINCE-1970|"
            + "collector|enrol HOST PORT MINUTES KEY [ADDRESS]|revoke");

        private readonly Station _station;
        private readonly bool _isSerial;
        private readonly LineReader _request;
        private readonly Reply _reply;
        private readonly Record _draft = new Record(SettingField.StoredLayout);
        private readonly Record _modbusDraft = new Record(ModbusField.Layout);

        /// <summary>For a status, the live values or any record. The settings have the most fields.</summary>
        private readonly long[] _values = new long[SettingField.LoggedLayout.FieldCount];

        public Requests(Station station, bool isSerial, LineReader request, Reply reply)
        {
            _station = station;
            _isSerial = isSerial;
            _request = request;
            _reply = reply;
        }

        private bool MayWrite => _isSerial || _station.IsUnlocked;

        public void DropDraft()
        {
            _draft[SettingField.Given] = 0;
            _modbusDraft[ModbusField.Given] = 0;
        }

        /// <summary>Sends the whole reply to the request just read, or returns why not.</summary>
        public Refusal Answer()
        {
            int word = _request.TakeWord(Wire.Requests);
            var request = (Request)word;
            if (word < 0)
            {
                return Refusal.Unknown;
            }

            if (request >= Request.Set && !MayWrite)
            {
                return Refusal.Locked;
            }

            return request switch
            {
                Request.Records => SendRecords(),
                Request.Set => Set(),
                Request.Clock => SetClock(),
                Request.Enrol => ChangeEnrolment(isRevoked: false),
                _ when !_request.AtEnd => Refusal.Syntax,
                Request.Status => SendStatus(),
                Request.Live => SendLive(),
                Request.Config => SendSettings(),
                Request.Save => Save(),
                Request.Collector => SendCollector(),
                Request.Revoke => ChangeEnrolment(isRevoked: true),
                _ => SendHelp(),
            };
        }

        private Refusal SendHelp()
        {
            for (int i = 0; i < Help.Count; i++)
            {
                _reply.Line().Add(Help, i);
                _reply.Send();
            }

            return _reply.Grant();
        }

        private Refusal SendStatus()
        {
            _station.ReadStatus(_values);
            _values[StatusField.Writable] = MayWrite ? 1 : 0;
            _reply.SendValues(StatusField.Names, _values);
            return _reply.Grant();
        }

        private Refusal SendLive()
        {
            _station.ReadLive(_values);
            _reply.SendValues(LiveField.Names, _values);
            return _reply.Grant();
        }

        private Refusal SendRecords()
        {
            int word = _request.TakeWord(Wire.Kinds);
            long count = Wire.MaxRecordsPerReply;
            if (word < 0 || !_request.TakeNumber(0, int.MaxValue, out long from)
                || !(_request.AtEnd || _request.TakeNumber(1, Wire.MaxRecordsPerReply, out count)) || !_request.AtEnd)
            {
                return Refusal.Syntax;
            }

            Log log = _station.Store[(RecordKind)word];
            int end = log.End;
            int next;
            try
            {
                next = SendRecords(log, (int)from, end, (int)count);
            }
            finally
            {
                _station.Store.ReturnReader(this);
            }

            if (next == from && from < end)
            {
                return Refusal.Again;
            }

            _reply.LastLine().Add(' ').Add(Wire.Closings, (int)Closing.Next).Add('=').Number(next)
                .Add(' ').Add(Wire.Closings, (int)Closing.First).Add('=').Number(log.First);
            _reply.Send();
            return Refusal.None;
        }

        /// <summary>Sends a line for each record, and returns the sequence number to go on from. It stops at one that could not be read.</summary>
        private int SendRecords(Log log, int next, int end, int count)
        {
            LogStore store = _station.Store;
            TextBuffer line = _reply.Line().Add(Wire.Kinds, (int)log.Kind);
            int opening = line.Length;
            int start = _reply.Milliseconds;
            int misses = 0;
            bool hasTime = true;
            while (hasTime && count > 0 && misses < MostMisses && next < end && !_reply.IsBroken)
            {
                int sequence = next;
                lock (store.Reader)
                {
                    next = store.AddFields(store.BorrowReader(this), log, sequence, line.Truncate(opening), _values);
                }

                if (next == sequence)
                {
                    break;
                }

                if (line.Length > opening)
                {
                    _reply.Send();
                    count--;
                }
                else
                {
                    misses++;
                }

                hasTime = _reply.Milliseconds - start < ReplyMilliseconds;
            }

            return next;
        }

        /// <summary>Sends every setting that has a value, except the Wi-Fi password.</summary>
        private Refusal SendSettings()
        {
            Record settings = _station.Settings;
            for (int field = SettingField.Time; field < SettingField.WifiPassword; field++)
            {
                lock (_station.Gate)
                {
                    if (field >= SettingField.FirstKey && !SettingRules.Has(settings, field))
                    {
                        continue;
                    }

                    TextBuffer line = _reply.Line().Add(SettingField.Names, field).Add('=');
                    if (SettingField.IsText(field))
                    {
                        line.Escaped(settings.Text, SettingField.TextStart(field), SettingField.TextCapacity(field));
                    }
                    else
                    {
                        line.Number(settings[field]);
                    }
                }

                _reply.Send();
            }

            SendModbusSettings(_station.Modbus);
            return _reply.Grant();
        }

        private void SendModbusSettings(Record modbus)
        {
            for (int key = ModbusField.FirstKey; key <= ModbusField.LastKey && modbus[ModbusField.Revision] > 0; key++)
            {
                _reply.Line().Add(SettingField.Names, key).Add('=').Number(modbus[ModbusField.FieldOf(key)]);
                _reply.Send();
            }
        }

        /// <summary>Adds to the draft. A bare <c>set</c> or a refused one empties it, so that half a change is never saved.</summary>
        private Refusal Set()
        {
            Refusal refusal = Refusal.None;
            bool isBare = _request.AtEnd;
            while (refusal == Refusal.None && !_request.AtEnd)
            {
                refusal = TakeSetting();
            }

            if (isBare || refusal != Refusal.None)
            {
                DropDraft();
            }

            return refusal == Refusal.None ? _reply.Grant() : refusal;
        }

        private Refusal TakeSetting()
        {
            int key = _request.TakeWord(SettingField.Names);
            if (key < SettingField.FirstKey)
            {
                return Refusal.Key;
            }

            if (!_request.Take('='))
            {
                return Refusal.Syntax;
            }

            if (SettingField.IsText(key))
            {
                _draft[SettingField.Given] |= (long)SettingField.Bit(key);
                bool fits = _request.TakeText(_draft.Text, SettingField.TextStart(key), SettingField.TextCapacity(key));
                return fits && SettingRules.AllowsText(_draft, key) ? Refusal.None : Refusal.Range;
            }

            bool allowed = _request.TakeNumber(int.MinValue, int.MaxValue, out long value) && SettingRules.Allows(key, value);
            SettingRules.Give(_draft, _modbusDraft, key, value);
            return allowed ? Refusal.None : Refusal.Range;
        }

        private Refusal Save()
        {
            Refusal refusal = _station.Change(_draft, _modbusDraft);
            DropDraft();
            return refusal == Refusal.None ? _reply.Grant() : refusal;
        }

        /// <summary>Sends where the logger calls, if it does. The key is never sent.</summary>
        private Refusal SendCollector()
        {
            Enrolment enrolment = _station.Enrolment;
            for (CallWord word = CallWord.Host; word <= CallWord.Address && enrolment.IsEnrolled; word++)
            {
                TextBuffer line = _reply.Line().Add(CallWire.Words, (int)word).Add('=');
                lock (_station.Gate)
                {
                    _ = word switch
                    {
                        CallWord.Host => enrolment.AddHost(line),
                        CallWord.Port => line.Number(enrolment.Port),
                        CallWord.Minutes => line.Number(enrolment.Minutes),
                        _ => CallWire.AddAddress(line, enrolment.Address),
                    };
                }

                _reply.Send();
            }

            return _reply.Grant();
        }

        private Refusal ChangeEnrolment(bool isRevoked)
        {
            Refusal refusal;
            lock (_station.Gate)
            {
                refusal = isRevoked ? _station.Enrolment.Revoke() : _station.Enrolment.Enrol(_request);
            }

            return refusal == Refusal.None ? _reply.Grant() : refusal;
        }

        private Refusal SetClock()
        {
            if (!_request.TakeNumber(Calendar.EarliestTime, Calendar.EndOfTime - 1, out long seconds) || !_request.AtEnd)
            {
                return Refusal.Range;
            }

            _station.SetClock(seconds);
            return _reply.Grant();
        }
    }
}
