using System.Diagnostics;
using System.Text;

namespace Sunlog.Simulator;

/// <summary>The unchanged logger on a virtual board.</summary>
internal sealed class Simulation(VirtualBoard board)
{
    private static readonly TimeSpan CallCheck = TimeSpan.FromMilliseconds(200);

    private Caller? _caller;

    public VirtualBoard Board { get; } = board;

    public Station Station { get; private set; } = new(board);

    /// <summary>Through which an enrolled logger calls.</summary>
    public INetwork Network
    {
        get;
        set => (field, _caller) = (value, field == value ? _caller : null);
    } = new HostNetwork();

    /// <summary>The settings for a site in degrees and hours.</summary>
    public static (int Key, long Value)[] Site(double latitude, double longitude, double utcOffsetHours) =>
    [
        (SettingField.Latitude, (long)Math.Round(latitude * SettingField.UnitsPerDegree)),
        (SettingField.Longitude, (long)Math.Round(longitude * SettingField.UnitsPerDegree)),
        (SettingField.UtcOffset, (long)Math.Round(utcOffsetHours * 60)),
    ];

    /// <summary>Names and places the station. A logger that is new also learns of the virtual board's sensors.</summary>
    public void Commission(string name, params (int Key, long Value)[] settings) => Change(
        name,
        SettingRules.IsComplete(Station.Settings)
            ? settings
            : [(SettingField.Sensitivity, VirtualSensors.NanovoltsPerWatt), (SettingField.Sunshine, (int)SunshineInput.ActiveHigh), .. settings]);

    /// <summary>Names and places the station by degrees and hours.</summary>
    public void Commission(string name, double latitude, double longitude, double utcOffsetHours, params (int Key, long Value)[] more) =>
        Commission(name, [.. Site(latitude, longitude, utcOffsetHours), .. more]);

    /// <summary>Saves settings, in the units of <see cref="SettingField"/>, as a technician at the serial port would.</summary>
    public void Change(string? name, params (int Key, long Value)[] numbers)
    {
        var draft = new Record(SettingField.StoredLayout);
        var modbusDraft = new Record(ModbusField.Layout);
        foreach ((int key, long value) in numbers)
        {
            if (!SettingRules.Allows(key, value))
            {
                throw new ArgumentOutOfRangeException(nameof(numbers), $"Setting {key} cannot be {value}.");
            }

            SettingRules.Give(draft, modbusDraft, key, value);
        }

        if (name is not null)
        {
            draft[SettingField.Given] |= (long)SettingField.Bit(SettingField.Name);
            if (!Encoding.UTF8.TryGetBytes(name, draft.Text.AsSpan(0, SettingField.TextCapacity(SettingField.Name)), out _)
                || !SettingRules.AllowsText(draft, SettingField.Name))
            {
                throw new InvalidDataException(
                    $"A station's name is 1 to {SettingField.TextCapacity(SettingField.Name)} bytes of UTF-8, "
                    + "without control characters.");
            }
        }

        if (Station.Change(draft, modbusDraft) is var refusal and not Refusal.None)
        {
            throw new IOException($"The simulated logger did not save its settings ({refusal}).");
        }
    }

    /// <summary>Leaves the board without power for a while, then starts the logger again.</summary>
    public void Restart(long offMilliseconds = 0)
    {
        Board.StayOff(offMilliseconds);
        Station = new Station(Board);
        _caller = null;
    }

    /// <summary>Makes the whole call to the collector, if one is due by the simulated time. No simulated time passes meanwhile.</summary>
    public void CallIfDue(bool isOnline = true)
    {
        while (SendMessage(Board.TrueTime, isOnline))
        {
            CopyToCard();
        }
    }

    /// <summary>Calls beside the running logger until it is cancelled. Real time counts too, so calls go on after the sky has ended.</summary>
    public Task KeepCallingAsync(CancellationToken cancellation) => Task.Factory.StartNew(
        () =>
        {
            var real = Stopwatch.StartNew();
            while (!cancellation.IsCancellationRequested)
            {
                if (!SendMessage(Board.TrueTime + real.ElapsedMilliseconds, isOnline: true))
                {
                    cancellation.WaitHandle.WaitOne(CallCheck);
                }
            }
        },
        cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Takes a sample, and does at once what the card's thread would do after it.</summary>
    public void Tick()
    {
        Station.Tick();
        CopyToCard();
    }

    /// <summary>Ticks once a simulated second, as fast as it can, until the true time is this many seconds since 1970.</summary>
    public void RunUntil(long second, CancellationToken cancellation = default)
    {
        if (!Station.HasTicked)
        {
            Tick();
        }

        while (Board.TrueTime + 1000 <= second * 1000)
        {
            cancellation.ThrowIfCancellationRequested();
            Board.Pass(1000);
            Tick();
        }
    }

    /// <summary>The same, telling the share done after each simulated day.</summary>
    public void RunUntil(long second, Action<double> progress, CancellationToken cancellation)
    {
        long start = Board.TrueTime / 1000;
        long reached = start;
        do
        {
            reached = Math.Min(second, reached + Calendar.SecondsPerDay);
            RunUntil(reached, cancellation);
            progress((reached - start) / Math.Max(1.0, second - start));
        }
        while (reached < second);
    }

    /// <summary>The same, at so many simulated seconds to a real one.</summary>
    public async Task RunUntilAsync(long second, double speed, CancellationToken cancellation)
    {
        long start = Board.TrueTime / 1000;
        var watch = Stopwatch.StartNew();
        while (Board.TrueTime / 1000 < second)
        {
            RunUntil(start + (long)Math.Min(second - start, watch.Elapsed.TotalSeconds * speed), cancellation);
            await Task.Delay(50, cancellation);
        }
    }

    /// <summary>Lets no more time pass, until it is cancelled. What clients change still reaches the card.</summary>
    public async Task StandStillAsync(CancellationToken cancellation)
    {
        while (true)
        {
            CopyToCard();
            await Task.Delay(200, cancellation);
        }
    }

    private bool SendMessage(long now, bool isOnline) => (_caller ??= new Caller(Station, Network)).Step(now, isOnline);

    private void CopyToCard()
    {
        for (CardCopy card = Station.Store.Card; card.IsDue;)
        {
            card.Step();
        }
    }
}
