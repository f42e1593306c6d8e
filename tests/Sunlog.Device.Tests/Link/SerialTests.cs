using Sunlog.Core;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

public class SerialTests
{
    [Fact]
    public void Over_a_real_pseudo_terminal_a_logger_is_configured_set_and_pulled_without_the_button()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test opens its pseudo-terminal through Linux's C library.");
        var rig = new Rig().RunSparsely(5);
        using var terminal = new PseudoTerminal(rig.Station);
        var address = StationAddress.Parse(terminal.PortName);
        using (var client = new StationClient(address, CancellationToken.None))
        {
            client.Change([Setting.Named("name").ToWire("Ny-Ålesund *1 = 100%"), Setting.Named("sensitivity").ToWire("8.62")]);
            client.SetClock(DateTimeOffset.FromUnixTimeSeconds(rig.Now + 100));
        }

        Assert.Equal((8620, 100_000), (rig.Station.Settings[SettingField.Sensitivity], rig.Board.Clock.Error));

        // A station takes a new name once something is logged under it.
        rig.RunCoarsely(Rig.Hour);
        using var collector = new Collector();
        Assert.Equal("Ny-Ålesund *1 = 100%", collector.Pull(address).Station.Name);
        collector.AssertHoldsAllOf(rig);
    }

    [Fact]
    public void A_port_that_is_not_there_is_named()
    {
        using var client = new StationClient(StationAddress.Parse("no-such-port"), CancellationToken.None);
        Assert.Matches("no-such-port.*sunlog ports", Assert.Throws<StationException>(client.Status).Message);
    }
}
