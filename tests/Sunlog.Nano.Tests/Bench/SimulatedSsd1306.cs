namespace Sunlog.Nano
{
    /// <summary>The memory of an SSD1306 and the commands that address it.</summary>
    internal sealed class SimulatedSsd1306 : SimulatedChip
    {
        private const int PageAddressing = 2;

        // First and last column, first and last page.
        private readonly int[] _window = { 0, 127, 0, 7 };
        private int _mode = PageAddressing;
        private int _column;
        private int _page;

        public SimulatedSsd1306(BenchTime time)
            : base(time)
        {
        }

        public byte[] Memory { get; } = new byte[1024];

        /// <summary>Whether it has had its start-up sequence since it last lost power.</summary>
        public bool IsOn { get; set; }

        protected override void CatchUp()
        {
            // It does nothing by itself.
        }

        protected override void Receive(byte[] bytes)
        {
            for (int i = 1; i < bytes.Length; i++)
            {
                if (bytes[0] == 0x40)
                {
                    Store(bytes[i]);
                }
                else if (bytes[i] == 0x20)
                {
                    _mode = bytes[++i];
                }
                else if (bytes[i] == 0x21)
                {
                    _column = _window[0] = bytes[++i];
                    _window[1] = bytes[++i];
                }
                else if (bytes[i] == 0x22)
                {
                    _page = _window[2] = bytes[++i];
                    _window[3] = bytes[++i];
                }
            }
        }

        protected override void Send(byte[] bytes)
        {
            // Its memory cannot be read over I²C.
        }

        private void Store(byte value)
        {
            Memory[(_page * 128) + _column] = value;
            if (_column++ == _window[1])
            {
                _column = _window[0];
                _page = _mode == PageAddressing ? _page : _page == _window[3] ? _window[2] : _page + 1;
            }
        }
    }
}
