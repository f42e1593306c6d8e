using Sunlog.Core;
using Sunlog.Logger;

namespace Sunlog.Nano
{
    /// <summary>Scenarios without a station. They lean on negative and large values, where nanoCLR can lose a sign.</summary>
    internal static class Arithmetic
    {
        public static Transcript Geometry()
        {
            var transcript = new Transcript();
            var track = new SunTrack();
            int[] dates = { 365, 11016, 20444, 24855, 24856, 25626, 32768, 47481 };
            double[] latitudes = { -90, -77.85, -66.56, -33.45, -0.01, 0, 23.45, 52.1, 78.92, 90 };
            foreach (int date in dates)
            {
                transcript.Number(Calendar.Year(date)).Number(Calendar.Month(date)).Number(Calendar.DayOfMonth(date)).Number(Calendar.DayOfYear(date)).Line();
                for (int site = 0; site < 3 * latitudes.Length; site++)
                {
                    track.Set((Convention)(site % 3), latitudes[site / 3], (site * 12.4) - 180, date);
                    long instant = (date * Calendar.MillisecondsPerDay) + ((site - 8) * 3700001L);
                    transcript.Number(site).Bits(track.Day.ExtraterrestrialMegajoules).Bits(track.Day.DayLengthHours).Bits(track.EquationOfTimeMinutes)
                        .Bits(track.ElevationDegrees(instant)).Bits(track.AzimuthDegrees(instant)).Bits(track.Joules(instant, instant + 600000))
                        .Bits(Trig.Power(track.SineElevation(instant), 1.25)).Number(Trig.Round(1000 * track.SineElevation(instant))).Line();
                }
            }

            return transcript;
        }

        /// <summary>Every kind of record with its fields at and between their limits, through storage and over the wire.</summary>
        public static Transcript Records()
        {
            var transcript = new Transcript();
            var dice = new Dice();
            var line = new TextBuffer(Wire.MaxLine);
            var reader = new LineReader();
            for (int i = 0; i < 16 * Layout.KindCount; i++)
            {
                var kind = (RecordKind)(i / 16);
                Layout layout = Layout.Of(kind);
                var record = new Record(layout);
                for (int field = 0; field < layout.FieldCount; field++)
                {
                    long between = layout.Least(field) + ((layout.Most(field) - layout.Least(field)) * dice.Roll(1000) / 1000);
                    record[field] = i % 16 == 0 ? layout.Least(field) - 1 : i % 16 == 1 ? layout.Most(field) + 1 : i % 16 == 2 ? -1 : between;
                }

                byte[] stored = new byte[layout.Size];
                record.Encode(stored);
                transcript.Hex(stored, stored.Length);

                var decoded = new Record(layout);
                transcript.Number(decoded.Decode(stored, 0) ? 1 : 0);
                Wire.AddRecord(Wire.Begin(line, i), kind, decoded);
                Wire.End(line);
                transcript.Add(line.Bytes, line.Length);

                for (int at = 0; at < line.Length - 1; at++)
                {
                    reader.Add(line.Bytes[at]);
                }

                var received = new Record(layout);
                transcript.Number(Wire.TakeRecord(reader, kind, received) ? 1 : 0);
                for (int field = 0; field < layout.FieldCount; field++)
                {
                    // Each of these goes wrong for a negative value that nanoCLR takes for unsigned.
                    transcript.Number(received[field] % 1000).Number(decoded[field] >> 3).Number(Trig.Round(decoded[field] / 1024.0));
                }

                transcript.Line();
            }

            return transcript;
        }

        public static Transcript Chips()
        {
            var transcript = new Transcript();
            var platform = new BenchPlatform(0);
            var converter = new Ads1115(platform.Converter, platform);
            var onChip = new OnChipAdc();
            for (int step = -45; step <= 45; step++)
            {
                platform.Converter.Inputs[0] = step * step * step * 47.3;
                platform.PyranometerPin.Millivolts = (step + 45) * 37.1;
                for (int range = 1; range <= 5; range += 2)
                {
                    transcript.Number((int)converter.Read(InputPair.Ain0Ain1, range, out int microvolts)).Number(microvolts);
                }

                transcript.Number((int)onChip.Read(platform.PyranometerPin, out int onChipMicrovolts)).Number(onChipMicrovolts).Line();
            }

            var clock = new Ds3231(platform.Clock);
            transcript.Number(clock.Read());
            for (long time = 915148800; time < Calendar.EndOfTime + 100000000; time += 77777777)
            {
                transcript.Number(clock.Write(time) ? 1 : 0);
                platform.Time.Pass(100000000);
                transcript.Number(clock.Read()).Hex(platform.Clock.Registers, platform.Clock.Registers.Length);
            }

            return transcript;
        }
    }
}
