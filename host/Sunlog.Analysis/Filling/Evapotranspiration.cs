namespace Sunlog.Analysis;

/// <summary>Gives the rows of a record their ET0, by FAO-56's rules for what was not measured.</summary>
internal static class Evapotranspiration
{
    public const double UsualWind = 2;

    /// <exception cref="InputException">No row has radiation and both temperatures.</exception>
    public static FilledRecord WithEt0(this FilledRecord record)
    {
        (StationRecord station, Resolution resolution) = (record.Station, record.Resolution);
        FilledRow[] rows = [.. record.Rows];
        Observation[] dates = Array.ConvertAll(rows, row => new Observation(row.Date, null, null));
        var calendar = new StationRecord(station.Name, station.Site with { AltitudeMetres = null }, dates) { Resolution = resolution };
        Point[] skies = new SkyTable(calendar, Geometry.Fao56, null).Points();
        bool isDaily = resolution == Resolution.Daily;
        Dictionary<DateOnly, double?> months = isDaily ? [] : rows.ToDictionary(row => row.Date, row => MeanTemperature(row.Weather));
        for (int index = 0; index < rows.Length; index++)
        {
            FilledRow row = rows[index];
            double flux = isDaily ? 0 : SoilHeatFlux(row.Date, months, resolution);
            rows[index] = row with { Et0 = Of(row, skies[index].Sky.Extraterrestrial, station.Site.AltitudeMetres ?? 0, flux) };
        }

        if (!rows.Any(row => row.Et0 is not null))
        {
            throw new InputException($"{station.Name}: ET0 needs the highest and the lowest temperature beside the radiation, and no row has all three. "
                + "Name their columns with --tmax-column and --tmin-column, or add the file that has them."
                + (station.UnreadColumns.Count == 0 ? "" : $" Not read: {string.Join(", ", station.UnreadColumns.Take(12))}."));
        }

        return record with { Options = record.Options with { Et0 = true }, Rows = rows, Findings = [.. record.Findings, .. Findings(rows, station)] };
    }

    /// <summary>Which rules were used, and where there is no value.</summary>
    private static IEnumerable<Finding> Findings(FilledRow[] rows, StationRecord station)
    {
        string Share(int count) => count == rows.Length ? "all rows" : $"{count} of {rows.Length} rows";
        int humidity = rows.Count(row => row.Et0?.AssumesHumidity == true);
        int wind = rows.Count(row => row.Et0?.AssumesWind == true);
        int empty = rows.Count(row => row.Et0 is null);
        if (humidity > 0)
        {
            string hint = rows.Any(row => ActualVapour.IsGiven(row.Weather)) ? "" : station.UnreadHint("--humidity-column");
            yield return new("et0-humidity-assumed", station.Name, $"ET0 lacks humidity in {Share(humidity)}. As FAO-56 advises, "
                + $"the dew point is taken to be the lowest temperature there; in a dry climate that makes ET0 too low.{hint}");
        }

        if (wind > 0)
        {
            string hint = rows.Any(row => row.Weather.Wind is not null) ? "" : station.UnreadHint("--wind-column");
            yield return new(
                "et0-wind-assumed", station.Name, $"ET0 lacks wind in {Share(wind)}. As FAO-56 advises, it is taken to be 2 m/s there.{hint}");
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

    private static Et0? Of(in FilledRow row, double extraterrestrial, double altitude, double soilHeatFlux)
    {
        Observation weather = row.Weather;
        if (row.Value.Radiation is not { } radiation || weather is not { MaxTemperature: { } highest, MinTemperature: { } lowest })
        {
            return null;
        }

        ActualVapour vapour = ActualVapour.Of(weather) ?? ActualVapour.Assume(lowest);
        double wind = weather.Wind ?? UsualWind;
        var climate = new GrassClimate(radiation, extraterrestrial, highest, lowest, vapour.Kilopascals, wind, altitude, soilHeatFlux);
        var et0 = new Et0(PenmanMonteith.Millimetres(climate), vapour.Form, weather.Wind is null);

        // The error of filled weather is not known well enough for a band.
        return row.Value.Band is { } band && !row.Filled.Any ? et0 with { Error = Et0Error.Of(climate, et0, band) } : et0;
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
