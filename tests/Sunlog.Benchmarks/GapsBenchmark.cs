using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Benchmarks;

/// <summary>Whole days are taken out of one station at a time. The yardstick is a straight line across the gap, and no rain.</summary>
internal sealed class GapsBenchmark() : Benchmark("gaps", "The RMSE of --fill-gaps on days taken out of the world stations")
{
    private const int DaysBetweenGaps = 37;

    private static readonly SunshineModel Fao = SunshineModel.Published("fao56");

    private static readonly (string Name, Func<Observation, double?> Of)[] Values =
    [
        ("Tmax °C", day => day.MaxTemperature),
        ("Tmin °C", day => day.MinTemperature),
        ("humidity %", day => day.Humidity),
        ("wind m/s", day => day.Wind),
        ("H MJ/m²", day => day.Radiation),
        ("rain mm", day => day.Rain),
    ];

    public override void Run()
    {
        IReadOnlyList<StationRecord> stations = WorldStations.Read(Repository.PathOf(WorldBenchmark.Folder));
        Console.WriteLine($"  {"Filled (yardstick)",-28}{string.Concat(Values.Select(value => $"{value.Name,14}"))}  rain kept  H in band    days");
        foreach (int length in (int[])[1, 3, 7])
        {
            Print($"{length} d, {stations.Count} stations alone", [.. stations.SelectMany(station => Try(station, [], length))]);
            foreach (string country in (string[])["NL", "TW", "IE"])
            {
                // De Bilt's years are not those of the others.
                StationRecord[] network = [.. stations.Where(station => station.Country() == country && station.Name != "NL_260")];
                Print($"{length} d, {network.Length} neighbours in {country}", [.. network.SelectMany(station => Try(station, network, length))]);
            }
        }
    }

    private static IEnumerable<HiddenDay> Try(StationRecord station, StationRecord[] network, int length)
    {
        Dictionary<int, Observation> truth = station.Observations.ToDictionary(day => day.Date.DayNumber);
        int Place(DateOnly date) => date.DayNumber % (length + DaysBetweenGaps);
        var options = new FillOptions { GapDays = length, MeasuredWillDo = true };
        FilledRecord filled = GapFiller.Fill(FilledRecord.Of(Fao, station.Where(day => Place(day.Date) >= length), options), network);
        foreach (FilledRow row in filled.Rows.Where(row => Place(row.Date) < length))
        {
            int start = row.Date.DayNumber - Place(row.Date);
            if (truth.TryGetValue(row.Date.DayNumber, out Observation measured)
                && truth.TryGetValue(start - 1, out Observation before)
                && truth.TryGetValue(start + length, out Observation after))
            {
                yield return new HiddenDay(row, measured, before, after, (Place(row.Date) + 1.0) / (length + 1));
            }
        }
    }

    private static void Print(string name, HiddenDay[] days)
    {
        string Errors((string Name, Func<Observation, double?> Of) value)
        {
            double? Line(HiddenDay day) => value.Name == "rain mm" ? 0 : ((1 - day.Share) * value.Of(day.Before)) + (day.Share * value.Of(day.After));
            HiddenDay[] known = Array.FindAll(days, day => (value.Of(day.Filled) + value.Of(day.Measured) + Line(day)) is not null);
            double Rmse(Func<HiddenDay, double?> guess) =>
                Math.Sqrt(known.Average(day => (double?)Math.Pow((guess(day) - value.Of(day.Measured)).Value, 2)) ?? double.NaN);
            return $"{Rmse(day => value.Of(day.Filled)):0.00} ({Rmse(Line):0.00})".PadLeft(14);
        }

        HiddenDay[] wet = Array.FindAll(days, day => (day.Filled.Rain + day.Measured.Rain) is not null);
        double? kept = 100 * wet.Sum(day => day.Filled.Rain) / wet.Sum(day => day.Measured.Rain);
        double held = 100 * days.Where(day => day.Row.Value.Band is not null && day.Measured.Radiation is not null)
            .Average(day => day.Measured.Radiation >= day.Row.Value.Band.Value.Low && day.Measured.Radiation <= day.Row.Value.Band.Value.High ? 1 : 0);
        Console.WriteLine($"  {name,-28}{string.Concat(Values.Select(Errors))}{kept,9:0} %{held,9:0} %{days.Length,8}");
    }

    /// <summary>The share is how far the day lies from the one before the gap towards the one after.</summary>
    private sealed record HiddenDay(FilledRow Row, Observation Measured, Observation Before, Observation After, double Share)
    {
        public Observation Filled => Row.Weather with { Radiation = Row.Value.Radiation };
    }
}
