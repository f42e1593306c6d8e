using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>The board that hardware/README.md describes: the drivers on a platform's buses and pins.</summary>
    internal sealed class WiredBoard : IBoard
    {
        /// <summary>The divider from the supply to its pin.</summary>
        public const int SupplyUpperKilohms = 100;
        public const int SupplyLowerKilohms = 15;

        private readonly IPlatform _platform;
        private readonly OnChipAdc _onChip = new OnChipAdc();
        private readonly NetworkClock _network;
        private readonly IInputPin _button;
        private readonly IAnalogPin _supply;

        public WiredBoard(IPlatform platform)
        {
            _platform = platform;
            _network = new NetworkClock(platform);
            _button = platform.OpenButton();
            _supply = platform.OpenSupplyPin();
            var ads1115 = new Ads1115(new StallGuard(platform.OpenSensorChip(Ads1115.Address), platform), platform);
            var digital = new ModbusSensors(platform.OpenModbusLine(), platform, ModbusMaster.LoggersPatience);
            Sensors = new WiredSensors(ads1115, _onChip, platform.OpenPyranometerPin(), platform.OpenSunshinePin(), digital);
            Clock = new Ds3231(new StallGuard(platform.OpenSensorChip(Ds3231.Address), platform));
            Flash = platform.OpenFlash();
            Card = new RemovableCard(platform.OpenCardSlot(), platform);
            SerialNumber = platform.SerialNumber;
        }

        public int Milliseconds => (int)_platform.Uptime;

        public IClock Clock { get; }

        public long NetworkTime => _network.Read();

        public ISensors Sensors { get; }

        public IVolume Flash { get; }

        public ICard? Card { get; }

        public int ButtonPresses => _button.Falls;

        public int SupplyMillivolts => _onChip.Read(_supply, out int microvolts) == Reading.Good
            ? microvolts / SupplyLowerKilohms * (SupplyUpperKilohms + SupplyLowerKilohms) / 1000
            : 0;

        public long SerialNumber { get; }

        public bool AllowsInlining => _platform.AllowsInlining;

        public int DrawRandom() => _platform.DrawRandom();

        public int MeasureFreeManaged() => _platform.MeasureFreeManaged();

        public int MeasureFreeNative() => _platform.MeasureFreeNative();
    }
}
