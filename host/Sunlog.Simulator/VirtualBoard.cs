namespace Sunlog.Simulator;

/// <summary>A board under a simulated sky, whose time passes only when it is told to.</summary>
internal sealed class VirtualBoard : IBoard
{
    private readonly VirtualSensors _sensors;

    public VirtualBoard(ISky sky, IVolume flash, ICard? card = null)
    {
        _sensors = new VirtualSensors(sky);
        Sensors = _sensors;
        Flash = new TimedVolume(flash, () => Spend(FileCosts.Flash));
        Card = card is null ? null : new TimedVolume(card, () => Spend(FileCosts.Card));
        Clock = new VirtualClock(() => TrueTime);
        TrueTime = sky.Start * 1000;
        Pass(0);
    }

    /// <summary>Raised when <see cref="Spend"/> has let time pass: a moment at which another thread could run.</summary>
    public event Action? Spent;

    public FileCosts FileCosts { get; set; } = FileCosts.None;

    /// <summary>Milliseconds since 1970, UTC.</summary>
    public long TrueTime { get; private set; }

    public int Milliseconds { get; set; }

    public VirtualClock Clock { get; }

    /// <summary>Seconds that the network's time is ahead of the true time; null without a network.</summary>
    public long? NetworkError { get; set; }

    public long NetworkTime => NetworkError is { } error ? (TrueTime / 1000) + error : -1;

    public ISensors Sensors { get; set; }

    public IVolume Flash { get; }

    public ICard? Card { get; }

    public int ButtonPresses
    {
        get => IsButtonHeld ? ++field : field;
        set;
    }

    public bool IsButtonHeld { get; set; }

    public int SupplyMillivolts { get; set; }

    public long SerialNumber { get; init; } = 1;

    public bool AllowsInlining => false;

    public Random Random { get; init; } = Random.Shared;

    IClock IBoard.Clock => Clock;

    public int DrawRandom() => Random.Next(1, int.MaxValue);

    public int MeasureFreeManaged() => -1;

    public int MeasureFreeNative() => -1;

    /// <summary>Lets the time pass that some work of the logger's takes.</summary>
    public void Spend(int milliseconds)
    {
        if (milliseconds > 0)
        {
            Pass(milliseconds);
            Spent?.Invoke();
        }
    }

    /// <summary>Lets time pass with the board running.</summary>
    public void Pass(int milliseconds)
    {
        TrueTime += milliseconds;
        Milliseconds += milliseconds;
        _sensors.Expose(TrueTime, milliseconds);
    }

    /// <summary>Lets time pass without power. The tick then counts from zero.</summary>
    public void StayOff(long milliseconds)
    {
        TrueTime += milliseconds;
        Milliseconds = 0;
        Pass(0);
    }
}
