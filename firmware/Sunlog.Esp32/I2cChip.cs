using System;
using System.Device.I2c;
using Sunlog.Logger;

namespace Sunlog.Esp32
{
    /// <summary>A missing or stuck chip shows only in a transfer's status; a fault of the bus driver throws.</summary>
    internal sealed class I2cChip : II2cChip
    {
        private readonly I2cDevice _device;

        public I2cChip(I2cDevice device)
        {
            _device = device;
        }

        public bool Write(byte[] bytes)
        {
            try
            {
                return _device.Write(bytes).Status == I2cTransferStatus.FullTransfer;
            }
            catch (InvalidOperationException)
            {
                return false;
            }
        }

        public bool WriteRead(byte[] written, byte[] read)
        {
            try
            {
                return _device.WriteRead(written, read).Status == I2cTransferStatus.FullTransfer;
            }
            catch (InvalidOperationException)
            {
                return false;
            }
        }
    }
}
