using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Simulator;

namespace Sunlog.Device.Tests;

public class DisplayTests
{
    private static readonly (int, long)[] Model = [(SettingField.ModelA, 2000), (SettingField.ModelB, 3000)];

    [Fact]
    public void The_frame_is_in_page_order_with_the_top_pixel_in_the_lowest_bit()
    {
        var display = new Display(new Rig().Station);
        display.Render();

        // The P of "Pole": a full stem, then the top and middle strokes.
        Assert.Equal(1024, display.Frame.Length);
        Assert.Equal([0, 0x7F, 0x09, 0x09, 0x09, 0x06, 0], display.Frame[..7]);
    }

    [Fact]
    public void No_two_characters_look_alike() =>
        Assert.Distinct(Enumerable.Range(' ', 96).Select(code => string.Join(' ', Enumerable.Range(0, Font.Width).Select(column => Font.Column(code, column)))));

    [Fact]
    public void By_day_it_shows_now_today_and_yesterday_against_the_model()
    {
        // At the pole 1367 E0 sin(declination) is 501.1 W/m² on 1 June and 503.7 on 2 June, and the model gives half of that.
        Rig rig = new Rig(settings: Model).RunCoarsely(30 * Rig.Hour);

        Assert.Equal(
            [
                "Pole            06:00",
                "K   0 . 5 0  250 W/m²",
                "                sunny",
                "         K  H MJ  n h",
                "Today 0.50  5.40  6.0",
                "Yest. 0.50 21.60 24.0",
                "Model      21.65 100%",
                "Polar day",
            ],
            rig.Station.Screen());
    }

    [Theory]
    [InlineData(2, "Today   --  0.00  0.0")]
    [InlineData(23, "Today 0.21  7.20  8.0")]
    public void At_night_it_shows_yesterday(int hour, string today)
    {
        // On the equator H0 is 33.8 MJ/m² on 1 June.
        var sky = new FormulaSky(Rig.June1, second => second % Rig.Day / Rig.Hour is >= 8 and < 16 ? (second < Rig.June1 + Rig.Day ? 500 : 250, 800) : (0, 0));
        string[] screen = new Rig(sky, latitude: 0).RunCoarsely((24 + hour) * Rig.Hour).Station.Screen();

        Assert.Equal(["K   0 . 4 3 yesterday", "                night"], screen[1..3]);
        Assert.Equal([today, "Yest. 0.43 14.40  8.0", "", ""], screen[4..]);
    }

    [Fact]
    public void Polar_night_has_no_clearness_index()
    {
        Rig rig = new Rig(new FormulaSky(Rig.June1, _ => (-2, 0)), latitude: -80, settings: Model).RunCoarsely(36 * Rig.Hour);

        Assert.Equal(["K   - -        0 W/m²", "                night"], rig.Station.Screen()[1..3]);
        Assert.Equal(["Today   --  0.00  0.0", "Yest.   --  0.00  0.0", "", "Polar night"], rig.Station.Screen()[4..]);
        Assert.Equal("polar-night", rig.Station.Json().GetProperty("sun").GetString());
        Assert.EndsWith("\n2024-06-01,0.000,0.000,0.000,0.000,,1.0000,\n", rig.Station.Get("/days.csv"));
    }

    [Fact]
    public void A_new_logger_says_what_it_needs()
    {
        var board = new VirtualBoard(Rig.Steady(Rig.June1), new MemoryVolume());
        board.Clock.IsUnset = true;
        var simulation = new Simulation(board);
        simulation.Station.Tick();
        Assert.Equal(["Sunlog", "N o   l o g", "", "", "Set it up with", "sunlog config", ""], simulation.Station.Screen()[..7]);
        Assert.Equal(["unconfigured", "no-time"], simulation.Station.Faults());

        simulation.Commission("New", 50, 0, 0);
        simulation.Station.Tick();
        Assert.Equal(["Set the time with", "sunlog clock", "", "Clock not set"], simulation.Station.Screen()[4..]);
        Assert.Equal("""{"version":1,"date":null}""", simulation.Station.Get("/curve.json"));
    }

    [Fact]
    public void Dead_sensors_show_as_missing_and_their_faults_take_turns()
    {
        Rig rig = new Rig(new FormulaSky(Rig.June1, _ => (double.NaN, double.NaN))).Run(Rig.Hour);
        var display = new Display(rig.Station);

        Assert.Equal(["K   - -       -- W/m²", "                sun ?", "         K  H MJ  n h", "Today*  --    --   --"], rig.Station.Screen()[1..5]);
        Assert.Equal(
            [.. Enumerable.Repeat("Pyranometer failed", 3), .. Enumerable.Repeat("Sunshine input failed", 3), "Pyranometer failed"],
            Enumerable.Range(0, 7).Select(_ => display.Screen()[7]));
    }

    [Fact]
    public void With_a_guessed_time_it_does_not_claim_to_know_the_sun()
    {
        Rig rig = new Rig().Run(Rig.Hour);
        rig.Board.Clock.IsUnset = true;
        string[] screen = rig.Restart(Rig.Day).Run(60).Station.Screen();

        Assert.Equal(("K   - -      250 W/m²", "Time is a guess"), (screen[1], screen[7]));
    }

    [Fact]
    public void Failing_storage_is_shown()
    {
        Rig rig = new Rig(withCard: true).Run(1200);
        Assert.Empty(rig.Station.Faults());

        rig.Card.IsFailing = true;
        Assert.Equal(["card-failing"], rig.RunSparsely(2).Station.Faults());

        rig.Flash.IsFailing = true;
        Assert.Contains("flash-errors", rig.Run(1200).Station.Faults());
    }

    [Fact]
    public void A_synthetic_sky_is_labelled_even_beside_a_fault()
    {
        Rig rig = new Rig(new SyntheticSky(1, 52, 0, Rig.June1, Rig.June1 + Rig.Day), latitude: 52).Run(60);
        Assert.Equal("Synthetic sky", rig.Station.Screen()[7]);

        rig.Flash.IsFailing = true;
        Assert.StartsWith("SYNTH", rig.Run(600).Station.Screen()[3]);
        Assert.Equal("Flash write errors", rig.Station.Screen()[7]);
    }

    [Theory]
    [InlineData("Würzburg Süd", "Wurzburg Sud    00:00")]
    [InlineData("서울 🌞 <b>", "?? ? <b>        00:00")]
    [InlineData("A name of thirty-two characters!", "A name of thirt 00:00")]
    public void Any_name_fits_the_title(string name, string title)
    {
        Rig rig = new Rig().Run(1);
        rig.Simulation.Change(name);

        Assert.Equal(title, rig.Station.Screen()[0]);
    }

    [Fact]
    public void Every_fault_has_a_name_advice_and_a_title_that_fits()
    {
        Assert.All([FaultWords.Names, FaultWords.Titles, FaultWords.Advice], words => Assert.Equal(Enum.GetValues<Fault>().Length, words.Count));
        Assert.All(Enum.GetValues<Fault>(), fault => Assert.InRange(FaultWords.Titles.Length((int)fault), 1, Canvas.Columns));
    }
}
