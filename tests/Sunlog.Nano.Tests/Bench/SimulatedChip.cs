using Sunlog.Logger;

namespace Sunlog.Nano
{
    /// <summary>What can be wrong between a chip and the processor.</summary>
    internal enum BusFault
    {
        None,

        /// <summary>Nothing acknowledges the address, and the read buffer stays as it was.</summary>
        Absent,

        /// <summary>The clock line is held low, and each transfer times out after a second.</summary>
        Stalled,

        /// <summary>The data line is held low, which passes for an acknowledgement and for zeros.</summary>
        ReadsZeros,

        /// <summary>The chip acknowledges and then lets go of the line.</summary>
        ReadsOnes,
    }

    /// <summary>A chip on the I²C bus, byte by byte.</summary>
    internal abstract class SimulatedChip : II2cChip
    {
        protected SimulatedChip(BenchTime time)
        {
            Time = time;
        }

        public BusFault Fault { get; set; }

        public int Transfers { get; private set; }

        /// <summary>The number of a transfer that is lost, as if the chip were absent for it.</summary>
        public int LostTransfer { get; set; }

        protected BenchTime Time { get; }

        public bool Write(byte[] bytes) => Transfer(bytes, null);

        public bool WriteRead(byte[] written, byte[] read) => Transfer(written, read);

        /// <summary>Does what the chip would have done by itself since the last transfer.</summary>
        protected abstract void CatchUp();

        protected abstract void Receive(byte[] bytes);

        protected abstract void Send(byte[] bytes);

        private bool Transfer(byte[] written, byte[]? read)
        {
            Allocations.Note();
            Transfers++;
            if (Fault == BusFault.Absent || Fault == BusFault.Stalled || Transfers == LostTransfer)
            {
                Time.Pass(Fault == BusFault.Stalled ? 1000 : 0);
                return false;
            }

            if (Fault != BusFault.None)
            {
                for (int i = 0; read != null && i < read.Length; i++)
                {
                    read[i] = (byte)(Fault == BusFault.ReadsOnes ? 0xFF : 0);
                }

                return true;
            }

            CatchUp();
            if (written.Length > 0)
            {
                Receive(written);
            }

            if (read != null)
            {
                Send(read);
            }

            return true;
        }
    }
}
