using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>The latest sample and the day so far, as the values of <see cref="LiveField"/>.</summary>
    internal static class LiveValues
    {
        /// <summary>J/m² of H0, about the first quarter of an hour after sunrise. Before that, twilight swamps the ratio.</summary>
        private const double EnoughExtraterrestrial = 30000;

        public static void Fill(long[] values, LoggerState state, Timekeeper time, Record settings, Recorder recorder)
        {
            for (int field = 0; field < LiveField.Names.Count; field++)
            {
                values[field] = StatusField.Absent;
            }

            values[LiveField.State] = (int)state;
            if (time.State != ClockState.Unset)
            {
                values[LiveField.Time] = time.Seconds;
            }

            if (recorder.HasSampled)
            {
                values[LiveField.UtcOffset] = settings[SettingField.UtcOffset];
                FillNow(values, time.State, recorder);
                FillToday(values, recorder.Day, recorder.Interval);
            }
        }

        private static void FillNow(long[] values, ClockState clock, Recorder recorder)
        {
            Sampler sample = recorder.Sample;
            double extraterrestrial = sample.Sine > 0 ? recorder.Sun.Day.NormalIrradiance * sample.Sine : 0;
            values[LiveField.Extraterrestrial] = Trig.Round(10 * extraterrestrial);
            values[LiveField.Flags] = (int)(sample.Flags | Recorder.FlagsOf(clock));
            if (sample.HasIrradiance)
            {
                values[LiveField.Irradiance] = Trig.Round(10 * sample.Irradiance);
                if (sample.Sine > Carpentras.LowestSine)
                {
                    values[LiveField.ClearnessNow] = Trig.Round(Layout.Whole * sample.Irradiance / extraterrestrial);
                }
            }

            if (sample.HasSunshine)
            {
                values[LiveField.Sunny] = (sample.Input == SunshineInput.None ? recorder.Interval.Carpentras.WasSunny : sample.IsSunny) ? 1 : 0;
            }
        }

        private static void FillToday(long[] values, OpenDay day, OpenInterval interval)
        {
            double joules = day.Joules + interval.Joules;
            double covered = day.CoveredJoules + interval.Radiation.Joules;
            values[LiveField.Radiation] = Trig.Round(joules / 1000);
            values[LiveField.Sunshine] = Trig.Round((day.SunnySeconds + (interval.SunnyMilliseconds / 1000.0)) / 3.6);
            values[LiveField.FlagsToday] = (int)(day.Flags | interval.Flags);
            if (covered > EnoughExtraterrestrial)
            {
                values[LiveField.ClearnessToday] = Trig.Round(Layout.Whole * joules / covered);
            }
        }
    }
}
