namespace Sunlog.Analysis;

/// <summary>How the disagreement of a station's two sensors has moved from some earlier days to some later ones, in natural logarithms.</summary>
/// <param name="AgainstNeighbour">Less the neighbour's own move on the same days, which takes out most of the weather's.</param>
/// <param name="Alone">The station's own move.</param>
/// <param name="StandardError">Of the first, if the days were independent.</param>
internal readonly record struct SensorShift(double AgainstNeighbour, double Alone, double StandardError);

/// <summary>A station and one neighbour, on the days that both have. Ranges count from the station's first day.</summary>
internal sealed class SensorPair
{
    public const int FewestUsualDays = 60;

    private const double LeastShareOfRecent = 0.6;

    private readonly SensorSeries _station;
    private readonly SensorSeries _neighbour;

    /// <summary>At each place, the sums of the days before it.</summary>
    private readonly Sums[] _before;

    public SensorPair(SensorSeries station, SensorSeries neighbour)
    {
        (_station, _neighbour) = (station, neighbour);
        _before = new Sums[station.Length + 1];
        for (int place = 0; place < station.Length; place++)
        {
            (SensorDay own, SensorDay other) = DaysAt(place);
            _before[place + 1] = own.IsKnown && other.IsKnown ? _before[place] + Sums.Of(own, other) : _before[place];
        }
    }

    /// <summary>Null where either range has too few days.</summary>
    public SensorShift? Shift(Range usual, Range recent)
    {
        Sums earlier = Over(usual), later = Over(recent);
        if (earlier.Count < FewestUsualDays || later.Count < LeastShareOfRecent * (recent.End.Value - recent.Start.Value))
        {
            return null;
        }

        double mean = earlier.Difference / earlier.Weight;
        double variance = (earlier.Squares - (mean * earlier.Difference)) / earlier.Count;
        return new SensorShift(
            (later.Difference / later.Weight) - mean,
            (later.Own / later.Weight) - (earlier.Own / earlier.Weight),
            Math.Sqrt(Math.Max(0, variance) / later.Weight));
    }

    /// <summary>The weighted sum over some days of how much nearer they lie to a shifted disagreement than to the usual one.</summary>
    public double Support(Range usual, Range recent, double shift)
    {
        Sums earlier = Over(usual), later = Over(recent);
        double midway = (earlier.Difference / earlier.Weight) + (shift / 2);
        return earlier.Count < FewestUsualDays ? 0 : Math.Sign(shift) * (later.Difference - (midway * later.Weight));
    }

    /// <summary>How the pyranometer alone has moved against the neighbour's, in natural logarithms; NaN without days.</summary>
    public double RadiationShift(Range usual, Range recent) => RadiationRatio(recent) - RadiationRatio(usual);

    /// <summary>Takes some days out, so that a fault that is over does not become the usual state.</summary>
    public void Forget(Range days)
    {
        Sums forgotten = Over(days);
        for (int place = days.Start.Value + 1; place < _before.Length; place++)
        {
            _before[place] = place <= days.End.Value ? _before[days.Start.Value] : _before[place] - forgotten;
        }
    }

    private Sums Over(Range days) => _before[days.End.Value] - _before[days.Start.Value];

    private (SensorDay Own, SensorDay Other) DaysAt(int place) => (_station[_station.FirstDay + place], _neighbour[_station.FirstDay + place]);

    /// <summary>The weighted median, since two stations' skies are either much the same or far apart. The neighbour's bright days count most.</summary>
    private double RadiationRatio(Range days)
    {
        (double Ratio, double Weight)[] ratios =
        [
            .. Enumerable.Range(days.Start.Value, days.End.Value - days.Start.Value)
                .Where(place => _before[place + 1].Count > _before[place].Count)
                .Select(DaysAt)
                .Select(pair => (Math.Log(pair.Own.Measured / pair.Other.Measured), Math.Pow(pair.Other.Measured, 3)))
                .Order(),
        ];
        double left = ratios.Sum(day => day.Weight) / 2;
        foreach ((double ratio, double weight) in ratios)
        {
            left -= weight;
            if (left <= 0)
            {
                return ratio;
            }
        }

        return double.NaN;
    }

    private readonly record struct Sums(int Count, double Weight, double Difference, double Squares, double Own)
    {
        /// <summary>A day counts by the cube of the duller station's K, since under cloud its thickness decides.</summary>
        public static Sums Of(SensorDay own, SensorDay other)
        {
            double duller = Math.Min(own.FromSunshine, other.FromSunshine);
            double weight = duller * duller * duller;
            double difference = own.Disagreement - other.Disagreement;
            return new Sums(1, weight, weight * difference, weight * difference * difference, weight * own.Disagreement);
        }

        public static Sums operator +(Sums one, Sums other) =>
            new(one.Count + other.Count, one.Weight + other.Weight, one.Difference + other.Difference, one.Squares + other.Squares, one.Own + other.Own);

        public static Sums operator -(Sums one, Sums other) =>
            new(one.Count - other.Count, one.Weight - other.Weight, one.Difference - other.Difference, one.Squares - other.Squares, one.Own - other.Own);
    }
}
