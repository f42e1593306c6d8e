using System.Globalization;

namespace Sunlog.Cli;

internal sealed class SunCommand : SunlogCommand
{
    private readonly Option<double> _latitude = new("--lat") { Description = "Degrees, north positive.", Required = true };
    private readonly Option<string> _date = new("--date") { Description = "The day, such as 2024-06-21.", Required = true };
    private readonly Option<string> _geometry = new Option<string>("--geometry") { Description = "Whose formulas to use.", DefaultValueFactory = _ => "cooper" }
        .AcceptOnlyFromAmong("cooper", "spencer", "fao56");

    private readonly Option<double?> _longitude = new("--lon") { Description = "Degrees, east positive; needed with --time." };
    private readonly Option<string> _time = Valued("--time", "HH:MM", "Also give the sun's position at this time, UTC.");

    public SunCommand()
        : base(
            "sun",
            "Give a day's extraterrestrial radiation H0 and its length N.",
            "sunlog sun --lat 52.1 --date 2024-06-21",
            "sunlog sun --lat -20 --date 2023-09-03 --geometry fao56 --json")
    {
        Array.ForEach<Option>([_latitude, _date, _geometry, _longitude, _time, Json], Add);
    }

    protected override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        double latitude = parsed.GetValue(_latitude) is >= -90 and <= 90 and var north
            ? north
            : throw new InvalidDataException("--lat must be from -90 to 90.");
        DateOnly date = DateText.Parse(_date.Name, parsed.GetRequiredValue(_date));
        Convention convention = Enum.Parse<Convention>(parsed.GetRequiredValue(_geometry), ignoreCase: true);
        var day = new SunDay();
        day.Set(convention, latitude, date.DayOfYear);
        (string Field, string Label, double Value, string Unit)[] values =
        [
            ("extraterrestrial", "Extraterrestrial radiation H0", day.ExtraterrestrialMegajoules, "MJ/m²"),
            ("dayLength", "Day length N", day.DayLengthHours, "h"),
            ("declination", "Declination", double.RadiansToDegrees(day.DeclinationRadians), "°"),
            ("sunsetAngle", "Sunset hour angle", double.RadiansToDegrees(day.SunsetAngleRadians), "°"),
            ("eccentricity", "Eccentricity factor", day.Eccentricity, ""),
            .. parsed.GetValue(_time) is { } time ? Position(convention, latitude, parsed.GetValue(_longitude), date, time) : [],
        ];
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json => Array.ForEach(values, value => json.WriteNumber(value.Field, value.Value + 0)));
        }
        else
        {
            Array.ForEach(values, value => terminal.Line($"{value.Label,-30}{value.Value + 0,9:0.000} {value.Unit}".TrimEnd()));
        }
    }

    private static (string, string, double, string)[] Position(Convention convention, double latitude, double? longitude, DateOnly date, string text)
    {
        if (longitude is not (>= -180 and <= 180) || date.Year is < 1970 or > 2099
            || !TimeOnly.TryParseExact(text, ["H:mm", "H:mm:ss"], CultureInfo.InvariantCulture, DateTimeStyles.None, out TimeOnly time))
        {
            throw new InvalidDataException("--time takes a UTC time such as 11:30, and needs --lon from -180 to 180 and a date from 1970 to 2099.");
        }

        long instant = new DateTimeOffset(date, time, TimeSpan.Zero).ToUnixTimeMilliseconds();
        var sun = new SunTrack();
        sun.Set(convention, latitude, longitude.Value, (int)(instant / Core.Calendar.MillisecondsPerDay));
        return
        [
            ("elevation", "Elevation", sun.ElevationDegrees(instant), "°"),
            ("azimuth", "Azimuth from north", sun.AzimuthDegrees(instant), "°"),
            ("irradiance", "Extraterrestrial irradiance", sun.Irradiance(instant), "W/m²"),
            ("equationOfTime", "Equation of time", sun.EquationOfTimeMinutes, "min"),
        ];
    }
}
