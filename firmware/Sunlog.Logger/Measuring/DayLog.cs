using System;
using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>Writes day records: each date once, and with every effort, since they are what the station is for.</summary>
    internal sealed class DayLog
    {
        private const int MostWaiting = 7;

        private readonly LogStore _store;
        private readonly LogReader _reader;
        private readonly Record _record;

        // The days that the flash has refused so far, in their stored form, newest first.
        private readonly byte[] _waiting = new byte[MostWaiting * DayField.Layout.Size];
        private int _waitingBytes;

        public DayLog(LogStore store, LogReader reader)
        {
            _store = store;
            _record = store[RecordKind.Day].Scratch;
            _reader = reader;
        }

        /// <summary>Whether the flash has refused a record so far.</summary>
        public bool IsBehind => _waitingBytes > 0;

        /// <summary>Whether the date has its record. One without samples does not count: a wrong clock can invent an outage.</summary>
        public bool IsClosed(int date)
        {
            for (int at = 0; at < _waitingBytes; at += _record.Layout.Size)
            {
                if (_record.Decode(_waiting, at) && Closes(date))
                {
                    return true;
                }
            }

            _reader.Forget();
            DateIndex dates = _store.Dates;
            for (int segment = dates.EndSegment - 1; segment >= dates.FirstSegment; segment--)
            {
                if (dates.Reaches(segment, date, date + 1) && IsClosedIn(segment, date))
                {
                    return true;
                }
            }

            return false;
        }

        /// <summary>Writes the day, or keeps it for <see cref="Retry"/> unless a week of them is waiting already.</summary>
        public void Write(OpenDay day, Record settings)
        {
            Retry();
            if (_waitingBytes == _waiting.Length)
            {
                return;
            }

            Array.Copy(_waiting, 0, _waiting, _record.Layout.Size, _waitingBytes);
            day.Close(settings, _record);
            _record.Encode(_waiting);
            _waitingBytes += _record.Layout.Size;
            Retry();
        }

        /// <summary>Writes the days that are waiting, oldest first, for as long as the flash takes them.</summary>
        public void Retry()
        {
            while (IsBehind && _record.Decode(_waiting, _waitingBytes - _record.Layout.Size) && _store.Append(RecordKind.Day, _record))
            {
                _waitingBytes -= _record.Layout.Size;
            }
        }

        private bool IsClosedIn(int segment, int date)
        {
            int first = segment * _store[RecordKind.Day].PerSegment;
            int end = _store.Dates.EndOf(segment);
            for (int sequence = _reader.FindDate(first, end, date, 1); sequence < end; sequence = _reader.FindDate(sequence + 1, end, date, 1))
            {
                if (_reader.Read(RecordKind.Day, sequence, _record) && Closes(date))
                {
                    return true;
                }
            }

            return false;
        }

        private bool Closes(int date) => _record[DayField.Date] == date && (_record[DayField.Flags] & (int)RecordFlags.NoSamples) == 0;
    }
}
