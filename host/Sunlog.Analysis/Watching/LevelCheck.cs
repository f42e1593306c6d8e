namespace Sunlog.Analysis;

/// <summary>Finds a station whose sunny days are all too dim or too bright, as no search for a break can.</summary>
internal static class LevelCheck
{
    public const string Kind = "odd-level";

    private const int MostNeighbours = 5;

    // Sound stations lie within about 10 % of world, from smog to clean ocean air. Snow and thin air add to that on mountains.
    private const double WidestAlone = 0.13;
    private const double MoreForEachKilometre = 0.03;
    private const double WidestAmongNeighbours = 0.11;
    private const double NearWorld = 0.08;

    /// <param name="station">The station.</param>
    /// <param name="near">Its neighbours, nearest first.</param>
    public static Finding? Find(SensorSeries station, IEnumerable<SensorSeries> near)
    {
        if (station.Level is not { } level || Math.Abs(level) < NearWorld)
        {
            return null;
        }

        SensorSeries[] neighbours = [.. near.Where(neighbour => neighbour.Level is not null).Take(MostNeighbours)];
        double[] levels = [.. neighbours.Select(neighbour => neighbour.Level!.Value)];
        double? apart = levels.Length == 0 ? null : ((1 + level) / (1 + Spread.Median(levels))) - 1;
        double allowance = level > 0 ? MoreForEachKilometre * station.Site.AltitudeMetres.GetValueOrDefault() / 1000 : 0;

        // Neighbours that agree with an odd level show that it is the sky's.
        bool isOdd = apart is { } share ? Math.Sign(level) * share > WidestAmongNeighbours + allowance : Math.Abs(level) > WidestAlone + allowance;
        if (!isOdd)
        {
            return null;
        }

        string againstNeighbours = apart is null ? "" : $", and {InWords(apart.Value)} than at {Named(neighbours)}";
        string doubt = apart is null ? "Few skies explain that" : "No sky explains that";
        string message = $"Sunny days bring {InWords(level)} radiation than usual for their sunshine{againstNeighbours}. "
            + $"{doubt}: check the pyranometer's sensitivity, the units and the site before you publish a fit.";
        return new Finding(Kind, station.Name, message);
    }

    private static string InWords(double share) => $"{Math.Abs(100 * share).Fixed(0)} % {(share < 0 ? "less" : "more")}";

    private static string Named(SensorSeries[] neighbours) => neighbours is [var only] ? $"the neighbour {only.Name}" : $"{neighbours.Length} neighbours";
}
