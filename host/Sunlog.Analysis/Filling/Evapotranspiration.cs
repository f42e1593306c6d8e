namespace Sunlog.Analysis;

/// <summary>One row's reference evapotranspiration.</summary>
/// <param name="Millimetres">Per day.</param>
/// <param name="AssumesHumidity">The dew point was taken to be the lowest temperature (FAO-56, equation 48).</param>
/// <param name="AssumesWind">The wind was taken to be the world's mean.</param>
internal readonly record struct Et0(double Millimetres, bool AssumesHumidity, bool AssumesWind)
{
    public string Assumed => (AssumesHumidity, AssumesWind) switch
    {
        (true, true) => "humidity+wind",
        (true, false) => "humidity",
        (false, true) => "wind",
        _ => "",
    };
}

/// <summary>Gives the rows of a record their ET0, by FAO-56's rules for what was not measured.</summary>
internal static class Evapotranspiration
{
    private const double UsualWind = 2;

    /// <exception cref="InputException">No row has radiation and both temperatures.</exception>
    public static FilledRow[] AddTo(FilledRow[] rows, StationRecord station, Resolution resolution)
    {
        var dates = new StationRecord(station.Name, station.Site with { AltitudeMetres = null }, [.. rows.Select(row => new Observation(row.Date, null, null))]);
        Point[] skies = new SkyTable(dates with { Resolution = resolution }, Geometry.Fao56, null).Points();
        Dictionary<DateOnly, double?> months = resolution == Resolution.Daily ? [] : rows.ToDictionary(row => row.Date, row => MeanTemperature(row.Weather));
        var filled = new FilledRow[rows.Length];
        for (int index = 0; index < rows.Length; index++)
        {
            FilledRow row = rows[index];
            double flux = resolution == Resolution.Daily ? 0 : SoilHeatFlux(row.Date, months, resolution);
            filled[index] = row with { Et0 = Of(row, skies[index].Sky.Extraterrestrial, station.Site.AltitudeMetres ?? 0, flux) };
        }

        return filled.Any(row => row.Et0 is not null)
            ? filled
            : throw new InputException($"{station.Name}: ET0 needs the highest and the lowest temperature beside the radiation, and no row has all three. "
                + "Name their columns with --tmax-column and --tmin-column, or add the file that has them.");
    }

    /// <summary>Which rules were used, and where there is no value.</summary>
    public static IEnumerable<Finding> Findings(FilledRow[] rows, StationRecord station)
    {
        string Share(int count) => count == rows.Length ? "all rows" : $"{count} of {rows.Length} rows";
        int humidity = rows.Count(row => row.Et0?.AssumesHumidity == true);
        int wind = rows.Count(row => row.Et0?.AssumesWind == true);
        int empty = rows.Count(row => row.Et0 is null);
        if (humidity > 0)
        {
            yield return new("et0-humidity-assumed", station.Name, $"ET0 lacks humidity in {Share(humidity)}. As FAO-56 advises, the dew point is taken to be "
                + "the lowest temperature there; in a dry climate that makes ET0 too low.");
        }

        if (wind > 0)
        {
            yield return new("et0-wind-assumed", station.Name, $"ET0 lacks wind in {Share(wind)}. As FAO-56 advises, it is taken to be 2 m/s there.");
        }

        if (station.Site.AltitudeMetres is null)
        {
            yield return new("et0-altitude-assumed", station.Name, "ET0 is for sea level, as the altitude is not known. Give it with --alt.");
        }

        if (empty > 0)
        {
            yield return new("et0-missing", station.Name, $"ET0 is empty in {Share(empty)}, for want of radiation or of a temperature.");
        }
    }

    private static Et0? Of(FilledRow row, double extraterrestrial, double altitude, double soilHeatFlux)
    {
        Observation weather = row.Weather;
        if (row.Value.Radiation is not { } radiation || weather is not { MaxTemperature: { } highest, MinTemperature: { } lowest })
        {
            return null;
        }

        double vapour = weather.Humidity is { } percent ? PenmanMonteith.VapourPressure(percent, highest, lowest) : PenmanMonteith.Saturation(lowest);
        var climate = new GrassClimate(radiation, extraterrestrial, highest, lowest, vapour, weather.Wind ?? UsualWind, altitude, soilHeatFlux);
        return new Et0(PenmanMonteith.Millimetres(climate), weather.Humidity is null, weather.Wind is null);
    }

    private static double? MeanTemperature(Observation weather) => (weather.MaxTemperature + weather.MinTemperature) / 2;

    /// <summary>Of a month, MJ/m² per day: from the months on both sides (equation 43), else from the one before (44), else 0.</summary>
    private static double SoilHeatFlux(DateOnly month, Dictionary<DateOnly, double?> temperatures, Resolution resolution)
    {
        double? At(int offset)
        {
            int number = (month.Year * 12) + month.Month - 1 + offset;
            int year = resolution == Resolution.Climatology ? month.Year : number / 12;
            return year is >= 1 and <= 9999 ? temperatures.GetValueOrDefault(new DateOnly(year, (number % 12) + 1, 1)) : null;
        }

        return (0.07 * (At(1) - At(-1))) ?? (0.14 * (At(0) - At(-1))) ?? 0;
    }
}
