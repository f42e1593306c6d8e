using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>A snapshot as <c>/status.json</c>, which is also what <c>sunlog live --json</c> prints.</summary>
    internal sealed class StatusJson
    {
        public const int Version = 1;

        /// <summary>In the order of <see cref="Member"/>.</summary>
        private static readonly WordList Members = new WordList(
            "version|name|synthetic|state|time|sun|irradiance|extraterrestrialIrradiance|clearness|dayLength|today|yesterday|"
            + "radiation|sunshine|coverage|expected|flags|lowDays|faults|title|advice|call|lastGood|failure");

        private static readonly WordList States = new WordList("logging|unconfigured|no-time|waiting");
        private static readonly WordList SunStates = new WordList("shining|hidden|night|polar-night");

        private readonly JsonOutput _json;
        private readonly Snapshot _now;

        public StatusJson(JsonOutput json, Snapshot now)
        {
            _json = json;
            _now = now;
        }

        private enum Member
        {
            Version,
            Name,
            Synthetic,
            State,
            Time,
            Sun,
            Irradiance,
            ExtraterrestrialIrradiance,
            Clearness,
            DayLength,
            Today,
            Yesterday,
            Radiation,
            Sunshine,
            Coverage,
            Expected,
            Flags,
            LowDays,
            Faults,
            Title,
            Advice,
            Call,
            LastGood,
            Failure,
        }

        public void Write()
        {
            _json.BeginDocument();
            Key(Member.Version).Number(Version, 0);
            WriteName();
            Key(Member.Synthetic).Truth(_now.IsSynthetic);
            Key(Member.State).Word(States, _now[LiveField.State]);
            WriteTime(Member.Time, _now[LiveField.Time]);
            Key(Member.Sun).Word(SunStates, _now[LiveField.Sun]);
            Key(Member.Irradiance).Number(_now[LiveField.Irradiance], 1);
            Key(Member.ExtraterrestrialIrradiance).Number(_now[LiveField.Extraterrestrial], 1);
            Key(Member.Clearness).Number(_now[LiveField.ClearnessNow], 4);
            Key(Member.DayLength).Number(_now[LiveField.DayLength], 3);
            Key(Member.Today);
            WriteDay(LiveField.Radiation, LiveField.Sunshine, LiveField.ClearnessToday, LiveField.CoverageToday, LiveField.ExpectedToday, LiveField.FlagsToday);
            Key(Member.Yesterday);
            WriteDay(
                LiveField.RadiationYesterday, LiveField.SunshineYesterday, LiveField.ClearnessYesterday,
                LiveField.CoverageYesterday, LiveField.ExpectedYesterday, LiveField.FlagsYesterday);
            Key(Member.LowDays).Number(_now[LiveField.LowDays], 0);
            WriteCall();
            WriteFaults();
            _json.Close('}');
        }

        private JsonOutput Key(Member member) => _json.Key(Members, (int)member);

        private void WriteName()
        {
            WebOutput output = Key(Member.Name).BeginValue().Add('"');
            int position = 0;
            for (int point = _now.NextOfName(ref position); point != 0; point = _now.NextOfName(ref position))
            {
                _json.Character(point);
            }

            output.Add('"');
        }

        private void WriteTime(Member member, long time)
        {
            if (!Calendar.IsPlausible(time))
            {
                Key(member).Null();
                return;
            }

            int offset = _now.UtcOffset;
            long local = time + (offset * 60);
            int second = (int)(local % Calendar.SecondsPerDay);
            WebOutput output = Key(member).BeginValue().Add('"');
            Figures.Date(output.Room, (int)(local / Calendar.SecondsPerDay)).Add('T');
            Figures.HoursAndMinutes(output.Room, second / 60).Add(':').Number(second % 60, 2).Add(offset < 0 ? '-' : '+');
            Figures.HoursAndMinutes(output.Room, offset < 0 ? -offset : offset).Add('"');
        }

        private void WriteCall()
        {
            if (!_now.Has(LiveField.CallTime) && !_now.Has(LiveField.CallResult))
            {
                Key(Member.Call).Null();
                return;
            }

            long result = _now[LiveField.CallResult];
            Key(Member.Call).Open('{');
            WriteTime(Member.LastGood, _now[LiveField.CallTime]);
            Key(Member.Failure).Word(CallWire.Results, result == (int)CallResult.Good ? StatusField.Absent : result);
            _json.Close('}');
        }

        private void WriteDay(int radiation, int sunshine, int clearness, int coverage, int expected, int flags)
        {
            if (!_now.Has(flags))
            {
                _json.Null();
                return;
            }

            _json.Open('{');
            Key(Member.Radiation).Number(_now[radiation], 3);
            Key(Member.Sunshine).Number(_now[sunshine], 3);
            Key(Member.Clearness).Number(_now[clearness], 4);
            Key(Member.Coverage).Number(_now[coverage], 4);
            Key(Member.Expected).Number(_now[expected], 3);
            Key(Member.Flags).Open('[');
            for (int bit = 0; bit < FlagNames.Words.Count; bit++)
            {
                if (((_now[flags] >> bit) & 1) != 0)
                {
                    _json.Word(FlagNames.Words, bit);
                }
            }

            _json.Close(']');
            _json.Close('}');
        }

        private void WriteFaults()
        {
            Key(Member.Faults).Open('[');
            for (int fault = 0; fault < FaultWords.Names.Count; fault++)
            {
                if (FaultWords.Has(_now[LiveField.Faults], fault))
                {
                    _json.Open('{');
                    Key(Member.Name).Word(FaultWords.Names, fault);
                    Key(Member.Title).Word(FaultWords.Titles, fault);
                    Key(Member.Advice).Word(FaultWords.Advice, fault);
                    _json.Close('}');
                }
            }

            _json.Close(']');
        }
    }
}
