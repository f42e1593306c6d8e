using System;

namespace Sunlog.Logger
{
    /// <summary>
    /// Sends a frame to an SSD1306 that is already set up, and stops at the first transfer that fails.
    /// The binding's own Display() ignores failures, so a stuck bus would halt the logger for sixteen time-outs in a row.
    /// </summary>
    internal sealed class Ssd1306Pages
    {
        public const int Address = 0x3C;

        private const int Columns = 128;
        private const byte Commands = 0x00;
        private const byte Data = 0x40;

        private readonly II2cChip _chip;
        private readonly byte[] _page = new byte[1 + Columns];

        // Horizontal addressing, over all columns and all pages.
        private readonly byte[] _wholeScreen = { Commands, 0x20, 0, 0x21, 0, Columns - 1, 0x22, 0, 7 };

        public Ssd1306Pages(II2cChip chip)
        {
            _chip = chip;
            _page[0] = Data;
        }

        public bool Answers() => _chip.Write(_wholeScreen);

        public bool Show(byte[] frame)
        {
            bool sent = _chip.Write(_wholeScreen);
            for (int start = 0; sent && start < frame.Length; start += Columns)
            {
                Array.Copy(frame, start, _page, 1, Columns);
                sent = _chip.Write(_page);
            }

            return sent;
        }
    }
}
