using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>All that a readout shows, copied at one instant, so that it can be drawn or sent without holding up the station.</summary>
    internal sealed class Snapshot
    {
        private const int Replacement = 0xFFFD;

        /// <summary>By <see cref="LiveField"/>.</summary>
        public long[] Values { get; } = new long[LiveField.Names.Count];

        /// <summary>The station's name, padded with zeros. It should be UTF-8, but the logger does not insist.</summary>
        public byte[] Name { get; } = new byte[SettingField.TextCapacity(SettingField.Name)];

        public bool IsSynthetic => IsSyntheticBy(LiveField.Flags) || IsSyntheticBy(LiveField.FlagsToday) || IsSyntheticBy(LiveField.FlagsYesterday);

        public bool IsNight => this[LiveField.Sun] == (int)SunState.Night || this[LiveField.Sun] == (int)SunState.PolarNight;

        public bool HasTime => Calendar.IsPlausible(this[LiveField.Time]);

        /// <summary>Minutes; 0 for a logger that has not been told.</summary>
        public int UtcOffset => SettingRules.Allows(SettingField.UtcOffset, this[LiveField.UtcOffset]) ? (int)this[LiveField.UtcOffset] : 0;

        /// <summary>The station's date in days since 1970, if it <see cref="HasTime"/>.</summary>
        public int Date => (int)(LocalSeconds / Calendar.SecondsPerDay);

        public int SecondOfDay => (int)(LocalSeconds % Calendar.SecondsPerDay);

        private long LocalSeconds => this[LiveField.Time] + (UtcOffset * 60);

        public long this[int field] => Values[field];

        public bool Has(int field) => Values[field] != StatusField.Absent;

        public void Take(Station station)
        {
            lock (station.Gate)
            {
                station.ReadLive(Values);
                TakeName(station.Settings);
            }
        }

        public void TakeName(Record settings)
        {
            for (int i = 0; i < Name.Length; i++)
            {
                Name[i] = settings.Text[SettingField.TextStart(SettingField.Name) + i];
            }
        }

        /// <summary>The code point of the name at a byte position, which moves past it. U+FFFD for broken UTF-8, and 0 at the end.</summary>
        public int NextOfName(ref int position)
        {
            int lead = position < Name.Length ? Name[position++] : 0;
            if (lead < 0x80)
            {
                return lead;
            }

            int more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
            int point = lead & (0x3F >> more);
            for (int i = 0; i < more; i++)
            {
                if (position == Name.Length || (Name[position] & 0xC0) != 0x80)
                {
                    return Replacement;
                }

                point = (point << 6) | (Name[position++] & 0x3F);
            }

            int least = more == 1 ? 0x80 : more == 2 ? 0x800 : 0x10000;
            bool isValid = lead >= 0xC0 && lead < 0xF8 && point >= least && point <= 0x10FFFF && (point < 0xD800 || point > 0xDFFF);
            return isValid ? point : Replacement;
        }

        private bool IsSyntheticBy(int field) => this[field] > 0 && (this[field] & (int)RecordFlags.Synthetic) != 0;
    }
}
