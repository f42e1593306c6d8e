using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// Yesterday's values, and how the latest days compare with the site's Ångström-Prescott relation.
    /// All of it is worked out from the day log, so a restart changes nothing.
    /// </summary>
    internal sealed class RecentDays
    {
        /// <summary>The coverage that both sensors need before H is held against the relation.</summary>
        public const int WellCovered = 9500;

        public const int LowDaysToWarn = 3;

        /// <summary>A day is low below this share of the expected H.</summary>
        private const double LowShare = 0.85;

        /// <summary>Below this n/N the thickness of the cloud decides H, which then scatters by a third about the relation.</summary>
        private const double LeastSunshineFraction = 0.2;

        /// <summary>kJ/m² of H0. With less, the sun stays within about 7° of the horizon and the relation fails.</summary>
        private const int LeastExtraterrestrial = 2500;

        /// <summary>Older days say little about the dome as it is now.</summary>
        private const int DaysLookedBack = 60;

        private readonly Log _log;
        private readonly LogReader _reader;
        private readonly Record _settings;
        private readonly Record _day = new Record(DayField.Layout);
        private bool _hasYesterday;
        private int _lowDays;
        private int _today = -1;
        private int _logEnd;
        private long _revision;

        public RecentDays(Log days, LogReader reader, Record settings)
        {
            _log = days;
            _reader = reader;
            _settings = settings;
        }

        public bool HasModel => _settings[SettingField.ModelB] > 0;

        /// <summary>H = H0 (a + b n/N), in the unit of H0.</summary>
        public int Expected(double extraterrestrial, double sunshine, double dayLength)
        {
            double fraction = sunshine < dayLength ? sunshine / dayLength : 1;
            return Trig.Round(extraterrestrial * (_settings[SettingField.ModelA] + (_settings[SettingField.ModelB] * fraction)) / Layout.Whole);
        }

        /// <summary>Fills yesterday's values of <see cref="LiveField"/> and the count of low days. The log is read about once a day.</summary>
        public void Fill(long[] values, int today)
        {
            if (today != _today || _log.End != _logEnd || _settings[SettingField.Revision] != _revision)
            {
                _today = today;
                _logEnd = _log.End;
                _revision = _settings[SettingField.Revision];
                _reader.Forget();
                _lowDays = HasModel ? CountLowDays() : 0;
                _hasYesterday = FindYesterday();
            }

            values[LiveField.LowDays] = HasModel ? _lowDays : StatusField.Absent;
            if (_hasYesterday)
            {
                values[LiveField.RadiationYesterday] = DayValues.Radiation(_day);
                values[LiveField.SunshineYesterday] = DayValues.Sunshine(_day);
                values[LiveField.ClearnessYesterday] = DayValues.Clearness(_day);
                values[LiveField.CoverageYesterday] = DayValues.Coverage(_day);
                values[LiveField.ExpectedYesterday] = HasModel && IsComparable ? ExpectedOfDay : StatusField.Absent;
                values[LiveField.FlagsYesterday] = _day[DayField.Flags];
            }
        }

        private int Oldest => _logEnd - DaysLookedBack > _log.First ? _logEnd - DaysLookedBack : _log.First;

        private bool IsComparable => _day[DayField.RadiationCoverage] >= WellCovered && _day[DayField.SunshineCoverage] >= WellCovered
            && _day[DayField.Extraterrestrial] > 0 && !DayValues.Has(_day, RecordFlags.GuessedTime);

        private bool IsTelling => IsComparable && _day[DayField.Extraterrestrial] >= LeastExtraterrestrial
            && _day[DayField.Sunshine] >= LeastSunshineFraction * _day[DayField.DayLength]
            && _day[DayField.Revision] >= _settings[SettingField.SiteRevision];

        private int ExpectedOfDay => Expected(_day[DayField.Extraterrestrial], _day[DayField.Sunshine], _day[DayField.DayLength]);

        private int CountLowDays()
        {
            int count = 0;
            long later = _today;
            for (int sequence = _logEnd - 1; sequence >= Oldest; sequence--)
            {
                // Dates must fall: a repeated write leaves a day twice, and a clock that ran ahead leaves days to come.
                if (_reader.Read(RecordKind.Day, sequence, _day) && _day[DayField.Date] < later && _day[DayField.Date] >= _today - DaysLookedBack && IsTelling)
                {
                    if (_day[DayField.Radiation] >= LowShare * ExpectedOfDay)
                    {
                        break;
                    }

                    later = _day[DayField.Date];
                    count++;
                }
            }

            return count;
        }

        private bool FindYesterday()
        {
            for (int sequence = _logEnd - 1; sequence >= Oldest; sequence--)
            {
                bool isOfYesterday = _reader.FindDate(sequence, sequence + 1, _today - 1, 1) == sequence;
                if (isOfYesterday && _reader.Read(RecordKind.Day, sequence, _day))
                {
                    return true;
                }
            }

            return false;
        }
    }
}
