using Collector = nanoFramework.Runtime.Native.GC;

namespace Sunlog.Nano
{
    /// <summary>Collections at the moments at which an inlined call makes them go wrong. See docs/reference/firmware.md.</summary>
    internal sealed class ForcedCollections
    {
        /// <summary>Larger than any gap in the heap, so that arrays of this size come to lie side by side.</summary>
        private const int Large = 200000;

        public int Count { get; private set; }

        /// <summary>A scenario with a collection wherever a board's libraries would allocate: at each transfer, file and reply.</summary>
        public Transcript Run(string scenario)
        {
            Allocations.Noticed = Collect;
            try
            {
                return Scenario.Run(scenario);
            }
            finally
            {
                Allocations.Noticed = null;
            }
        }

        /// <summary>
        /// The fault in small. Returns how many bytes of a live array the collector has changed.
        /// It is static, since calls are inlined only one deep.
        /// </summary>
        public static int CountChangedBytes(ForcedCollections collections)
        {
            // This leaves references to dead arrays in the cells of the evaluation stack.
            Drop(new byte[Large], new byte[Large], new byte[Large], 0, 0, 0, 0, 0);
            Collector.Run(false);

            // It takes their place, so the later references now point into its middle.
            byte[] live = new byte[3 * Large];

            // If this call is inlined, its own evaluation stack begins with one of those cells.
            collections.Collect();

            int changed = 0;
            foreach (byte value in live)
            {
                changed += value == 0 ? 0 : 1;
            }

            return changed;
        }

        /// <summary>The numbers deepen the caller's evaluation stack, since only a call that fits there is inlined.</summary>
#pragma warning disable IDE0060
        private static void Drop(byte[] first, byte[] second, byte[] third, int a, int b, int c, int d, int e)
#pragma warning restore IDE0060
        {
        }

        private void Collect()
        {
            Collector.Run(false);
            Count++;
        }
    }
}
