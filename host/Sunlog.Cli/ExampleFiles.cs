using Sunlog.Simulator;

namespace Sunlog.Cli;

/// <summary>The synthetic station files on which the guides' commands run. They are seeded, so the guides can show their output.</summary>
internal static class ExampleFiles
{
    private const string WeatherHeadings = "sunshine_h,tmax_c,tmin_c,rain_mm,humidity_percent,wind_m_s";
    private const double SwappedSensitivity = 0.88;

    private static readonly DateSpan PyranometerAway = new(new DateOnly(2021, 4, 1), new DateOnly(2021, 5, 31));
    private static readonly DateSpan FarmOutage = new(new DateOnly(2023, 6, 12), new DateOnly(2023, 6, 14));
    private static readonly DateOnly SensorSwapped = new(2022, 7, 1);

    /// <exception cref="InputException">The folder has another file under one of the names. Nothing is written then.</exception>
    public static void Write(string folder, Terminal terminal)
    {
        ExampleFile[] files = Make();
        List<OutputPart> parts = [];
        foreach (ExampleFile file in files)
        {
            string path = Path.Combine(folder, file.Name);
            string text = string.Join('\n', file.Rows.Prepend(file.Header)) + '\n';
            if (File.Exists(path) && File.ReadAllText(path) != text)
            {
                throw new InputException($"{path} is not the example of that name, and would be lost. Choose another folder.");
            }

            parts.Add(new OutputPart(path, OutputFile.AsText(writer => writer.Write(text))));
        }

        OutputFile.Write(parts, []);
        terminal.Line($"Wrote {files.Length} files to {folder}. They are synthetic, and describe no real place.");
        foreach (ExampleFile file in files)
        {
            terminal.Line($"  {file.Name,-18}{file.Holds}");
        }
    }

    private static ExampleFile[] Make()
    {
        SyntheticDay[] station = [.. new SyntheticWeather(regionSeed: 1, siteSeed: 11, latitude: 52.1, altitudeMetres: 2).Days(2015, 2024)];
        SyntheticDay[] farm = [.. new SyntheticWeather(regionSeed: 2, siteSeed: 21, latitude: 45.05, altitudeMetres: 50).Days(2023, 2023)];
        SyntheticDay[] airfield = [.. new SyntheticWeather(regionSeed: 2, siteSeed: 37, latitude: 45.2, altitudeMetres: 110).Days(2023, 2023)];
        return
        [
            new("station.csv", "Ten years of radiation, sunshine and weather at 52.1° N; two months lack radiation.",
                $"station,date,radiation_mj_m2,{WeatherHeadings}",
                station.Select(day => $"Synthetic station,{day.Date:O},{Measured(day):0.00},{Weather(day)}")),
            new("sunshine.csv", "That station's sunshine alone.",
                "station,date,sunshine_h",
                station.Select(day => $"Synthetic station,{day.Date:O},{day.Sunshine:0.0}")),
            new("faulty.csv", "Its radiation and sunshine, with a pyranometer that reads 12 % low from July 2022.",
                "station,date,radiation_mj_m2,sunshine_h",
                station.Select(day => $"Synthetic station,{day.Date:O},{Misread(day):0.00},{day.Sunshine:0.0}")),
            new("farm.csv", "A year of sunshine and weather at 45.05° N; three days are missing.",
                $"station,latitude,longitude,altitude,date,{WeatherHeadings}",
                farm.Where(day => !FarmOutage.Holds(day.Date)).Select(day => $"Synthetic farm,45.05,10.1,50,{day.Date:O},{Weather(day)}")),
            new("airfield.csv", "The same year at a neighbour of the farm.",
                $"station,latitude,longitude,altitude,date,{WeatherHeadings}",
                airfield.Select(day => $"Synthetic airfield,45.2,10.3,110,{day.Date:O},{Weather(day)}")),
            new("thermometers.csv", "The farm's highest and lowest temperatures alone.",
                "station,date,tmax_c,tmin_c",
                farm.Select(day => $"Synthetic farm,{day.Date:O},{Temperatures(day)}")),
        ];
    }

    private static double? Measured(SyntheticDay day) => PyranometerAway.Holds(day.Date) ? null : day.Radiation;

    private static double Misread(SyntheticDay day) => day.Date < SensorSwapped ? day.Radiation : SwappedSensitivity * day.Radiation;

    private static string Weather(SyntheticDay day) =>
        $"{day.Sunshine:0.0},{Temperatures(day)},{day.Rain:0.0},{day.Humidity:0},{day.Wind:0.0}";

    // With one section, the format would write -0.0.
    private static string Temperatures(SyntheticDay day) => $"{day.MaxTemperature:0.0;-0.0;0.0},{day.MinTemperature:0.0;-0.0;0.0}";

    private sealed record ExampleFile(string Name, string Holds, string Header, IEnumerable<string> Rows);
}
