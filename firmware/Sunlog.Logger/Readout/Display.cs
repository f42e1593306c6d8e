using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>What the SSD1306 shows: name and time, the sky now, today and yesterday, and any fault.</summary>
    internal sealed class Display
    {
        private const int NameColumns = 15;
        private const int HeadingRow = 3;
        private const int FaultRow = 7;
        private const int ClearnessEnd = 10;
        private const int RadiationEnd = 16;
        private const int RendersPerFault = 3;

        /// <summary>In the order of <see cref="Label"/>.</summary>
        private static readonly WordList Labels = new WordList(
            "sunny|no sun|night|night|sun ?|yesterday|today|Today|Yest.|Model| W/m|K  H MJ  n h|SYNTH|Synthetic sky|Polar night|Polar day|"
            + "Sunlog|Starting|No log|Set it up with|Set the time with|sunlog config|sunlog clock|--|"
            + "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy");

        private readonly Station _station;
        private readonly Snapshot _now = new Snapshot();
        private readonly Canvas _canvas = new Canvas();
        private readonly TextBuffer _text = new TextBuffer(Canvas.Columns);
        private int _fault;
        private int _renders;

        public Display(Station station)
        {
            _station = station;
        }

        private enum Label
        {
            // The first four are those of SunState.
            SunUnknown = 4,
            OfYesterday,
            OfToday,
            Today,
            Yesterday,
            Model,
            Watts,
            Headings,
            SyntheticMark,
            SyntheticSky,
            PolarNight,
            PolarDay,
            Nameless,
            Starting,
            NotLogging,
            SetUp,
            SetTime,
            ConfigCommand,
            ClockCommand,
            Missing,

            /// <summary>The nearest ASCII to each of U+00C0 to U+00FF.</summary>
            Latin1,
        }

        /// <summary>128 by 64 pixels in the SSD1306's page order.</summary>
        public byte[] Frame => _canvas.Frame;

        /// <summary>Draws the station as it is now. Call it about once a second: several faults take turns.</summary>
        public void Render()
        {
            _now.Take(_station);
            _canvas.Clear();
            DrawTitle();
            if (_now.Has(LiveField.Flags))
            {
                DrawNow();
                DrawDays();
            }
            else
            {
                DrawIdle();
            }

            DrawLastLine();
        }

        private TextBuffer Text(Label label) => _text.Clear().Add(Labels, (int)label);

        private TextBuffer AddValue(TextBuffer text, int field, int held, int shown) =>
            _now.Has(field) ? Figures.Fixed(text, _now[field], held, shown) : text.Add(Labels, (int)Label.Missing);

        private void DrawTitle()
        {
            _text.Clear();
            int position = 0;
            for (int point = _now.NextOfName(ref position); point != 0 && _text.Length < NameColumns; point = _now.NextOfName(ref position))
            {
                _text.Add(point >= ' ' && point <= '~' ? (char)point : point >= 0xC0 && point <= 0xFF ? Labels.Letter((int)Label.Latin1, point - 0xC0) : '?');
            }

            _canvas.Write(0, 0, _text.Length > 0 ? _text : Text(Label.Nameless));
            if (_now.HasTime)
            {
                _canvas.WriteBefore(0, Canvas.Columns, Figures.HoursAndMinutes(_text.Clear(), _now.SecondOfDay / 60));
            }
        }

        private void DrawIdle()
        {
            bool isUnconfigured = FaultWords.Has(_now[LiveField.Faults], (int)Fault.Unconfigured);
            bool isStopped = isUnconfigured || FaultWords.Has(_now[LiveField.Faults], (int)Fault.NoTime);
            _canvas.WriteLarge(1, Text(isStopped ? Label.NotLogging : Label.Starting));
            if (isStopped)
            {
                _canvas.Write(4, 0, Text(isUnconfigured ? Label.SetUp : Label.SetTime));
                _canvas.Write(5, 0, Text(isUnconfigured ? Label.ConfigCommand : Label.ClockCommand));
            }
        }

        private void DrawNow()
        {
            int ofWholeDay = _now.Has(LiveField.ClearnessYesterday) ? LiveField.ClearnessYesterday : LiveField.ClearnessToday;
            int clearness = _now.IsNight ? ofWholeDay : LiveField.ClearnessNow;
            _canvas.WriteLarge(1, AddClearness(_text.Clear().Add('K').Add(' '), clearness));
            _canvas.WriteBefore(1, Canvas.Columns, _now.IsNight && _now.Has(clearness)
                ? Text(clearness == LiveField.ClearnessToday ? Label.OfToday : Label.OfYesterday)
                : AddValue(_text.Clear(), LiveField.Irradiance, 1, 0).Add(Labels, (int)Label.Watts).Add(Font.Squared));
            _canvas.WriteBefore(2, Canvas.Columns, Text(_now.Has(LiveField.Sun) ? (Label)(int)_now[LiveField.Sun] : Label.SunUnknown));
        }

        /// <summary>Near polar night, twilight over next to no H0 gives ratios that neither fit nor mean anything.</summary>
        private TextBuffer AddClearness(TextBuffer text, int field) => _now[field] >= 9 * Layout.Whole ? text.Add('>').Add('9') : AddValue(text, field, 4, 2);

        private void DrawDays()
        {
            _canvas.WriteBefore(HeadingRow, Canvas.Columns, Text(Label.Headings));
            if (_now.IsSynthetic)
            {
                _canvas.Write(HeadingRow, 0, Text(Label.SyntheticMark));
                _canvas.Invert(HeadingRow, _text.Length);
            }

            int row = HeadingRow + 1;
            DrawDay(row++, Label.Today, LiveField.ClearnessToday, LiveField.Radiation, LiveField.Sunshine, LiveField.CoverageToday);

            // There is room for one comparison, and a whole day says more.
            if (_now[LiveField.ExpectedYesterday] <= 0)
            {
                row += DrawExpected(row, LiveField.Radiation, LiveField.ExpectedToday) ? 1 : 0;
            }

            DrawDay(
                row++, Label.Yesterday,
                LiveField.ClearnessYesterday, LiveField.RadiationYesterday, LiveField.SunshineYesterday, LiveField.CoverageYesterday);
            DrawExpected(row, LiveField.RadiationYesterday, LiveField.ExpectedYesterday);
        }

        private void DrawDay(int row, Label label, int clearness, int radiation, int sunshine, int coverage)
        {
            _canvas.Write(row, 0, Text(label).Add(_now.Has(coverage) && _now[coverage] < RecentDays.WellCovered ? '*' : ' '));
            _canvas.WriteBefore(row, ClearnessEnd, AddClearness(_text.Clear(), clearness));
            _canvas.WriteBefore(row, RadiationEnd, AddValue(_text.Clear(), radiation, 3, 2));
            _canvas.WriteBefore(row, Canvas.Columns, AddValue(_text.Clear(), sunshine, 3, 1));
        }

        private bool DrawExpected(int row, int measured, int expected)
        {
            if (_now[expected] <= 0)
            {
                return false;
            }

            long percent = ((100 * _now[measured]) + (_now[expected] / 2)) / _now[expected];
            _canvas.Write(row, 0, Text(Label.Model));
            _canvas.WriteBefore(row, RadiationEnd, AddValue(_text.Clear(), expected, 3, 2));
            _canvas.WriteBefore(row, Canvas.Columns, _text.Clear().Number(percent < 999 ? percent : 999).Add('%'));
            return true;
        }

        private void DrawLastLine()
        {
            long faults = _now[LiveField.Faults];
            if (faults != 0)
            {
                _renders = _renders == RendersPerFault ? 0 : _renders;
                for (bool moveOn = _renders++ == 0; moveOn || !FaultWords.Has(faults, _fault); moveOn = false)
                {
                    _fault = (_fault + 1) % FaultWords.Titles.Count;
                }

                _canvas.Write(FaultRow, 0, _text.Clear().Add(FaultWords.Titles, _fault));
                _canvas.Invert(FaultRow, Canvas.Columns);
            }
            else if (_now[LiveField.DayLength] == 0 || _now[LiveField.DayLength] == 24000)
            {
                _canvas.Write(FaultRow, 0, Text(_now[LiveField.DayLength] == 0 ? Label.PolarNight : Label.PolarDay));
            }
            else if (_now.IsSynthetic)
            {
                _canvas.Write(FaultRow, 0, Text(Label.SyntheticSky));
            }
        }
    }
}
