namespace Sunlog.Files;

/// <summary>What stands for no value in one column: the codes that are given, and those that its values give away.</summary>
internal sealed class MissingCodes
{
    // A code stands out when it is this many times as frequent as the values around it would make it.
    private const double LeastExcess = 10;

    // Around it are the values within a fifth of its power of ten, to either side.
    private const double NeighbourhoodWidth = 0.4;

    private const double CloudburstMillimetres = 50;

    private readonly Quantity _quantity;
    private readonly double _factor;
    private readonly string[] _words;
    private readonly double[] _numbers;
    private readonly bool _isWatched;
    private readonly Dictionary<double, int> _counts = [];
    private readonly long[] _neighbours = new long[3];

    public MissingCodes(Recipe recipe, Quantity quantity)
    {
        ValueColumn values = recipe[quantity]!;
        (_quantity, _factor) = (quantity, values.Unit!.Factor * values.Scale);
        _words = [.. recipe.Missing.Concat(values.Missing).Select(code => code.Trim())];
        _numbers = Array.ConvertAll(_words, word => Numbers.TryParse(word, out double number) ? number : double.NaN);

        // A publisher's codes are known. Shares pile up just below 100 %, and so does a clear sky's irradiance below its peak.
        bool pilesUp = !quantity.FollowsSun
            ? quantity.Units == WeatherUnits.OfHumidity || quantity == Quantity.Cloud
            : recipe.Step is not null || (quantity == Quantity.Sunshine && values.Unit.IsRate);
        _isWatched = !recipe.ValuesKnown && !pilesUp;
    }

    /// <summary>The recipe with the usual codes that could be measurements, but stand out among the numbers that were watched.</summary>
    public Recipe AddStrays(Recipe recipe)
    {
        foreach ((double code, int count) in _counts.Where(suspect => Numbers.IsMissingCode(suspect.Key) && StandsOut(suspect.Key, suspect.Value)))
        {
            ValueColumn values = recipe[_quantity]!;
            string finding = $"{values.Column} has {code} in {Spelling.Count(count, "row")}, and too few values near that for it to be a measurement.";
            recipe = recipe.With(_quantity, values with { Missing = [.. values.Missing, code.ToString(CultureInfo.InvariantCulture)] })
                .Warning("missing-code", $"{finding} It is taken for no value; --accept-implausible keeps it.");
        }

        return recipe;
    }

    public bool Include(ReadOnlySpan<char> cell) => cell.IsOneOf(_words);

    public bool Include(double number) => _numbers.Length > 0 && Array.IndexOf(_numbers, number) >= 0;

    /// <summary>Takes note of a number that is read as a measurement.</summary>
    public void Watch(double number)
    {
        if (!_isWatched || Neighbourhood(number) is not { } around)
        {
            return;
        }

        _neighbours[around] += Numbers.IsMissingCode(number) ? 0 : 1;
        double rounded = Math.Round(number, 2);
        _counts[rounded] = _counts.GetValueOrDefault(rounded) + (rounded == number || !Numbers.IsMissingCode(rounded) ? 1 : 0);
    }

    private static int? Neighbourhood(double number) => number switch
    {
        >= 80 and <= 120 => 0,
        >= 800 and <= 1200 => 1,
        >= 8000 and <= 12000 => 2,
        _ => null,
    };

    private bool StandsOut(double code, int count)
    {
        int digits = code.ToString(CultureInfo.InvariantCulture).Count(char.IsAsciiDigit);
        double byChance = _neighbours[Neighbourhood(code)!.Value] / (NeighbourhoodWidth * Math.Pow(10, digits));

        // Values may crowd around it, as a dry season's sunshine does just under the day's length.
        IEnumerable<double> near = _counts.Keys.Where(other => other != code && Math.Abs((other / code) - 1) < 0.025);
        byChance = Math.Max(byChance, near.OrderBy(other => Math.Abs(other - code)).Take(4).Sum(other => _counts[other]) / 4.0);

        // One false cloudburst spoils a season's water. One false day hardly moves a fit, and in a short record any value is alone.
        int fewest = _quantity == Quantity.Rain && code * _factor > CloudburstMillimetres ? 1 : 3;
        return count >= fewest && count > LeastExcess * byChance;
    }
}
