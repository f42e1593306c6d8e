using System;
using nanoFramework.TestFramework;
using Sunlog.Core;
using Sunlog.Logger;

namespace Sunlog.Nano
{
    /// <summary>What runs on nanoCLR. The launcher calls each method without an instance.</summary>
    [TestClass]
    public class NanoTests
    {
        /// <summary>First, since with inlining the other test of forced collections may end the run.</summary>
        [TestMethod]
        public void Forced_collections_change_no_live_array()
        {
            int changed = ForcedCollections.CountChangedBytes(new ForcedCollections());
            Assert.AreEqual(0, changed, "Bytes changed by the collector.");
        }

        [TestMethod]
        public void Geometry_is_as_on_dotnet() => Compare("geometry");

        [TestMethod]
        public void Records_are_as_on_dotnet() => Compare("records");

        [TestMethod]
        public void Chips_read_as_on_dotnet() => Compare("chips");

        [TestMethod]
        public void A_replayed_day_is_as_on_dotnet() => Compare("day");

        [TestMethod]
        public void Recovery_is_as_on_dotnet() => Compare("recovery");

        [TestMethod]
        public void Every_input_is_as_on_dotnet() => Compare("inputs");

        [TestMethod]
        public void Digital_sensors_read_as_on_dotnet() => Compare("modbus");

        [TestMethod]
        public void The_protocol_is_as_on_dotnet() => Compare("protocol");

        [TestMethod]
        public void The_readout_is_as_on_dotnet() => Compare("readout");

        [TestMethod]
        public void Calls_are_as_on_dotnet() => Compare("calling");

        [TestMethod]
        public void Forced_collections_change_no_scenario()
        {
            var collections = new ForcedCollections();
            foreach (string scenario in new[] { "recovery", "protocol", "calling" })
            {
                Assert.AreEqual(Expected.Digest(scenario), collections.Run(scenario).Digest, scenario);
            }

            Console.WriteLine("Figure," + collections.Count.ToString() + " forced collections");
            Assert.IsTrue(collections.Count > 10000, "The devices forced collections.");
        }

        [TestMethod]
        public void A_fault_on_a_real_thread_is_logged_and_ends_in_a_restart()
        {
            Bench bench = Threads.RunWithABrokenDisplay();

            Assert.AreEqual(1, bench.Platform.Restarts);
            Assert.IsTrue(bench.Platform.Beats > 5, "Sampling went on.");
            Assert.IsTrue(Threads.HasLogged(bench, HealthCause.Fault, (int)BoardFault.Display), "The fault is in the log.");
            Assert.IsTrue(Threads.HasLogged(bench, HealthCause.Restart, (int)RestartReason.Fault), "The restart is in the log.");
        }

        /// <summary>A cleanup, which runs last, since weighing the static tables destroys them.</summary>
        [Cleanup]
        public void The_firmware_holds_at_most_44_KiB()
        {
            Measurements.TimeSamples();
            int bytes = Measurements.WeighHeap();
            Assert.IsTrue(bytes <= 44 * 1024, "It holds " + bytes.ToString() + " bytes.");
        }

        private static void Compare(string scenario)
        {
            Transcript transcript = Scenario.Run(scenario);

            // For the runner, which compares byte by byte and shows the first line that differs.
            byte[] bytes = transcript.ToBytes();
            for (int start = 0; start < bytes.Length; start += 48)
            {
                Console.WriteLine("Bytes," + scenario + "," + Transcript.HexOf(bytes, start, bytes.Length - start < 48 ? bytes.Length - start : 48));
            }

            Assert.AreEqual(Expected.Digest(scenario), transcript.Digest, scenario);
        }
    }
}
