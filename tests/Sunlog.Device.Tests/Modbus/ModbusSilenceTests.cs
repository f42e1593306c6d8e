using Sunlog.Core;

namespace Sunlog.Device.Tests;

public class ModbusSilenceTests
{
    /// <summary>3.5 characters of 11 bits, and 1.75 ms above 19200 baud: Modbus over serial line 1.02, section 2.5.1.1.</summary>
    [Theory]
    [InlineData(1200, 32.1)]
    [InlineData(2400, 16.1)]
    [InlineData(9600, 4.1)]
    [InlineData(115200, 1.75)]
    public void A_request_keeps_the_silence_after_a_reply_and_after_a_stray_byte(int baud, double milliseconds)
    {
        var line = new TimedLine();
        var master = new ModbusMaster(line, line, ModbusMaster.LoggersPatience);
        master.Configure(new Core.Record(ModbusField.Layout) { [ModbusField.Baud] = baud });
        for (int request = 0; request < 3; request++)
        {
            line.Pending = request == 2 ? [0] : [];
            Assert.Equal(ModbusResult.Good, master.Ask(1, 4, 0, 1));
        }

        Assert.All(line.Silences.Skip(1), silence => Assert.InRange(silence, milliseconds, milliseconds + 12));
    }

    /// <summary>A sensor whose bytes come at the last instant before they are looked for.</summary>
    private sealed class TimedLine : IModbusLine, ITicker
    {
        private long _lastByte;

        public byte[] Pending { get; set; } = [];

        public List<double> Silences { get; } = [];

        public long Uptime { get; private set; }

        public void Sleep(int milliseconds) => Uptime += milliseconds;

        public bool Open(int baud, LineParity parity, int stopBits) => true;

        public bool Write(byte[] bytes)
        {
            Silences.Add(Uptime - _lastByte);
            byte[] reply = [1, 4, 2, 0, 7];
            int crc = ModbusFrames.Crc(reply, 0, reply.Length);
            Pending = [.. reply, (byte)crc, (byte)(crc >> 8)];
            return true;
        }

        public int Read(byte[] buffer, int position)
        {
            int count = Pending.Length;
            Pending.CopyTo(buffer, position);
            Pending = [];
            _lastByte = count > 0 ? Uptime : _lastByte;
            return count;
        }
    }
}
