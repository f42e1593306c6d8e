using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>Counts what goes wrong, and writes it down at midnight and whenever something notable happens.</summary>
    internal sealed class HealthLog
    {
        private readonly LogStore _store;
        private readonly Record _record;
        private int _missedSamples;
        private int _nightSamples;
        private double _nightSum;
        private int _lowestSupply;
        private int _flashErrorsWritten;
        private int _cardErrorsWritten;

        public HealthLog(LogStore store, LogReader reader)
        {
            _store = store;
            _record = store[RecordKind.Health].Scratch;
            Restarts = reader.ReadNewest(RecordKind.Health, _record) ? (int)_record[HealthField.Restarts] + 1 : 0;
        }

        public int Restarts { get; }

        /// <summary>The latest reading, mV; 0 if there is none.</summary>
        public int Supply { get; private set; }

        public void CountMissed(int samples) => _missedSamples += samples;

        public void CountNightReading(double irradiance)
        {
            _nightSamples++;
            _nightSum += irradiance;
        }

        public void CountSupply(int millivolts)
        {
            Supply = millivolts;
            _lowestSupply = millivolts > 0 && (_lowestSupply == 0 || millivolts < _lowestSupply) ? millivolts : _lowestSupply;
        }

        /// <summary>False if the flash did not take the record.</summary>
        public bool Write(long time, HealthCause cause, long detail)
        {
            _record[HealthField.Time] = time;
            _record[HealthField.Cause] = (int)cause;
            _record[HealthField.Detail] = detail;
            _record[HealthField.Restarts] = Restarts;
            _record[HealthField.MissedSamples] = _missedSamples;
            _record[HealthField.FlashErrors] = _store.Errors - _flashErrorsWritten;
            _record[HealthField.CardErrors] = _store.Card.Errors - _cardErrorsWritten;
            _record[HealthField.NightSamples] = _nightSamples;
            _record[HealthField.NightOffset] = _nightSamples == 0 ? 0 : Trig.Round(100 * _nightSum / _nightSamples);
            _record[HealthField.Supply] = _lowestSupply;

            int flashErrors = _store.Errors;
            bool isStored = _store.Append(RecordKind.Health, _record);
            if (isStored)
            {
                _flashErrorsWritten = flashErrors;
                _cardErrorsWritten = _store.Card.Errors;
                _missedSamples = 0;
                _nightSamples = 0;
                _nightSum = 0;
                _lowestSupply = 0;
            }

            return isStored;
        }
    }
}
