using System.Device.I2c;
using Sunlog.Logger;

namespace Sunlog.Device.Tests;

/// <summary>Hands a simulated chip to a driver of Iot.Device.Bindings.</summary>
internal sealed class BindingBus(II2cChip chip, int address, Action? onRead = null) : I2cDevice
{
    public override I2cConnectionSettings ConnectionSettings { get; } = new(1, address);

    public override void Read(Span<byte> buffer) => WriteRead([], buffer);

    public override void Write(ReadOnlySpan<byte> buffer) => Assert.True(chip.Write(buffer.ToArray()));

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        onRead?.Invoke();
        byte[] read = new byte[readBuffer.Length];
        Assert.True(chip.WriteRead(writeBuffer.ToArray(), read));
        read.CopyTo(readBuffer);
    }
}
