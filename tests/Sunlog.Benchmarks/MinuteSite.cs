using System.Globalization;
using Sunlog.Analysis;

namespace Sunlog.Benchmarks;

/// <summary>A row of measurements: its start in standard time, mean W/m², and the share of it that was sunny.</summary>
internal readonly record struct Minute(DateTime Start, double Global, double Diffuse, double Sunny);

/// <summary>A site's whole days, in rows of ten minutes or less.</summary>
internal sealed record MinuteSite(string Name, Site Site, double Zone, IReadOnlyList<Minute[]> Days)
{
    /// <summary>DWD's ten-minute sums, which are stamped at their end in UTC.</summary>
    public static MinuteSite Wuerzburg()
    {
        const double Watts = 1e4 / 600;
        IEnumerable<Minute> rows = File.ReadLines(Repository.PathOf("../shared/data/dwd/produkt_zehn_min_sd_20200101_20201231_05705.txt"))
            .Skip(1)
            .Select(line => line.Split(';'))
            .Select(cells => new Minute(
                DateTime.ParseExact(cells[1], "yyyyMMddHHmm", CultureInfo.InvariantCulture).AddMinutes(60 - 10),
                Number(cells[4]) * Watts,
                Number(cells[3]) * Watts,
                Number(cells[5]) * 6));
        return new("Würzburg", new Site(49.77, 9.96), 1, WholeDays(rows.Where(row => row is { Global: >= 0, Diffuse: >= 0, Sunny: >= 0 }), 144));
    }

    /// <summary>A line of <c>latitude,longitude,zone</c>, then a line of <c>start,global,diffuse,sunny</c> for each minute.</summary>
    public static MinuteSite Read(string path)
    {
        double[] place = Array.ConvertAll(File.ReadLines(path).First().Split(','), Number);
        IEnumerable<Minute> rows = File.ReadLines(path).Skip(1)
            .Select(line => line.Split(','))
            .Select(cells => new Minute(DateTime.Parse(cells[0], CultureInfo.InvariantCulture), Number(cells[1]), Number(cells[2]), Number(cells[3])));
        return new(Path.GetFileNameWithoutExtension(path), new Site(place[0], place[1]), place[2], WholeDays(rows, 1440));
    }

    public static Observation Sum(Minute[] day) =>
        new(DateOnly.FromDateTime(day[0].Start), day.Average(row => row.Global) * 0.0864, day.Average(row => row.Sunny) * 24)
        {
            Diffuse = day.Average(row => Math.Min(row.Diffuse, row.Global)) * 0.0864,
        };

    /// <summary>The mean W/m² on a plane in each hour of a day, by Hay and Davies's formula on each row.</summary>
    public double[] HoursOn(Plane plane, Minute[] day)
    {
        var sun = SunPath.On(DateOnly.FromDateTime(day[0].Start), Site);
        double noon = 12 + Zone - (Site.Longitude.Value / 15) - sun.EquationOfTimeHours;
        double Tilted(Minute row)
        {
            Bearing bearing = sun.At((row.Start.TimeOfDay.TotalHours + (12.0 / day.Length) - noon) * SunPath.RadiansPerHour);
            double beam = Math.Clamp(row.Global - row.Diffuse, 0, sun.NormalIrradiance * Math.Max(0, bearing.Up));
            double height = Math.Max(bearing.Up, 0.01745);
            double anisotropy = beam / height / sun.NormalIrradiance;
            double diffuse = row.Global - beam;
            return ((beam + (diffuse * anisotropy)) * Math.Max(0, plane.Normal.Cosine(bearing)) / height)
                + (diffuse * (1 - anisotropy) * (1 + plane.Normal.Up) / 2)
                + (row.Global * plane.Albedo * (1 - plane.Normal.Up) / 2);
        }

        return [.. day.Chunk(day.Length / 24).Select(hour => hour.Average(Tilted))];
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Minute[][] WholeDays(IEnumerable<Minute> rows, int rowsInDay) =>
        [.. rows.GroupBy(row => row.Start.Date, (_, day) => day.ToArray()).Where(day => day.Length == rowsInDay)];
}
