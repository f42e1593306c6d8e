namespace Sunlog.Nano
{
    /// <summary>Scenarios in which the whole firmware measures under a synthetic sky.</summary>
    internal static class Logging
    {
        /// <summary>South, west, behind UTC, with a negative offset: every sign that a setting can have.</summary>
        public const string Santiago = "name=Santiago latitude=-3345000 longitude=-7066000 utc-offset=-240 sensitivity=8650 offset=-12 sunshine=2";

        private const int Hour = 3600;
        private const string AllRecords = "status\nrecords day 0\nrecords interval 0\nrecords health 0\nrecords settings 0";

        /// <summary>A leap day after 2038, second by second through the ADS1115, with the tick wrapping at noon.</summary>
        public static Transcript ReplayedDay()
        {
            var bench = new Bench(2040, 2, 29);
            bench.PowerCycle((4 * Hour) - 60, int.MaxValue - (12 * Hour * 1000));
            bench.Platform.SupplyPin.Millivolts = 1630;
            bench.Commission(Santiago);
            for (int quarter = 0; quarter < 4; quarter++)
            {
                bench.Sample((6 * Hour) + 30);
                bench.Type("live");
            }

            bench.Type(AllRecords);
            bench.Dump(bench.Platform.Flash);
            return bench.Transcript;
        }

        /// <summary>Torn writes, an outage of days, a clock that loses its battery or is put back, and a card put in late.</summary>
        public static Transcript Recovery()
        {
            var bench = new Bench(2071, 12, 30);
            bench.Commission("name=McMurdo latitude=-7785000 longitude=16667000 utc-offset=720 sensitivity=10000 sunshine=1 interval=5");
            for (int cut = 0; cut < 12; cut++)
            {
                bench.Platform.Flash.BytesLeft = 300 + (cut * 17);
                bench.Sample(2 * Hour, every: 5);
                bench.PowerCycle(cut == 9 ? 70 * Hour : cut * 41);
                bench.Sample(2);
                bench.Type("live");
            }

            bench.Platform.Slot.HasCard = true;
            bench.Platform.Clock.LoseBattery();
            bench.PowerCycle(Hour);
            bench.Sample(Hour, every: 5);
            bench.Platform.AnswerSntp(0);
            bench.Sample(Hour, every: 5);
            bench.PowerCycle();
            bench.Sample(60);
            bench.Type("clock " + (bench.Now - 1000).ToString());
            bench.Sample(Hour, every: 5);

            bench.Platform.Flash.BytesLeft = 60;
            bench.Type("set altitude=-28\nsave");
            bench.PowerCycle();
            bench.Sample(Hour, every: 5);
            bench.Type(AllRecords + "\nconfig");
            bench.Dump(bench.Platform.Flash);
            bench.Dump(bench.Platform.Slot.Card);
            return bench.Transcript;
        }

        /// <summary>The other converter, the other kinds of sunshine input, and a converter that drops off the bus.</summary>
        public static Transcript EveryInput()
        {
            var bench = new Bench(2038, 1, 19);
            bench.Platform.SunshinePin.Falls = int.MaxValue - 20;
            bench.Commission("name=Apia latitude=-1383000 longitude=-17177000 utc-offset=780 sensitivity=20000 sunshine=3");
            string[] changes =
            {
                "pulse=18000",
                "sunshine=4 direct-sensitivity=7900",
                "sunshine=0 carpentras-b=-40",
                "pyranometer=1 sensitivity=1272000 offset=251000 adc-counts-1=70 adc-mv-1=200 adc-counts-2=900 adc-mv-2=870",
                "pyranometer=1 sensitivity=1272000 offset=251000",
                "adc-counts-1=70 adc-mv-1=200 adc-counts-2=900 adc-mv-2=870 adc-counts-3=1900 adc-mv-3=1670 adc-counts-4=2800 adc-mv-4=2400",
                "offset=0",
            };
            foreach (string change in changes)
            {
                bench.Type("set " + change + "\nsave");
                bench.Sample(1500, every: 2);
                bench.Platform.Converter.Fault = BusFault.ReadsZeros;
                bench.Sample(30);
                bench.Platform.Converter.Fault = BusFault.None;
                bench.Sample(1500, every: 2);
                bench.Type("live");
            }

            bench.Type("set longitude=-17176000\nsave\n" + AllRecords);
            return bench.Transcript;
        }
    }
}
