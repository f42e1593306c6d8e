namespace Sunlog.Cli;

/// <summary>The options of <c>estimate</c> that serve a solar design.</summary>
internal sealed class SolarArguments
{
    public const string Hourly = "hourly";

    private readonly Option<bool> _diffuse = Switch("--diffuse", "Add diffuse radiation, as diffuse_mj_m2.");
    private readonly Option<string> _tilt = Valued("--tilt", "DEG", "Add diffuse radiation, and that on a plane tilted so far from the horizontal.");
    private readonly Option<string> _azimuth = Valued("--azimuth", "DEG", "Where the plane faces: 90 is east, 180 south. Default: the equator.");
    private readonly Option<string> _albedo = Valued("--albedo", "SHARE", "What the ground before the plane reflects. Default: 0.2.");
    private readonly Option<string> _year = Valued("--epw-year", "YEAR", "For an EPW file, this year in place of a typical one.");

    public SolarArguments(SunlogCommand command)
    {
        foreach (Option option in (Option[])[_diffuse, _tilt, _azimuth, _albedo, _year])
        {
            command.AddUnder("For a solar design", option);
        }
    }

    /// <param name="parsed">The command line.</param>
    /// <param name="step">The word given with --step.</param>
    /// <param name="format">The kind of file.</param>
    /// <param name="filling">What else the file is to hold.</param>
    /// <param name="reading">For the station's zone.</param>
    /// <exception cref="InputException">A value is out of range, or the file has no place for what is asked.</exception>
    public SolarOptions Parse(ParseResult parsed, string? step, FilledFormat format, FillOptions filling, ReadOptions reading)
    {
        double? year = NumberIn(parsed, _year, 1, 9999, "a year, such as 2018");
        var options = new SolarOptions
        {
            Diffuse = parsed.GetValue(_diffuse),
            Tilt = NumberIn(parsed, _tilt, 0, 90, "degrees from 0, which is flat, to 90, which is a wall"),
            Azimuth = NumberIn(parsed, _azimuth, 0, 360, "degrees clockwise from north, from 0 to 360: 90 is east, 180 south and 270 west"),
            Albedo = NumberIn(parsed, _albedo, 0, 1, "a share from 0 to 1, such as 0.2 for grass or 0.8 for fresh snow"),
            Hourly = step == Hourly,
            Year = (int?)year,
            UtcOffsetHours = reading.UtcOffsetHours,
        };

        bool isEpw = format == FilledFormat.Epw;
        bool isTable = format is FilledFormat.Csv or FilledFormat.Xlsx;
        string? fault = options switch
        {
            { Tilt: null } when (options.Azimuth ?? options.Albedo) is not null => "--azimuth and --albedo describe a tilted plane. Add --tilt.",
            { Year: not null } when year != options.Year => "--epw-year takes a whole year, such as 2018.",
            { Year: not null } when !isEpw => "--epw-year chooses the year of an EPW file. For other files, use --from and --to.",
            _ when isEpw && step is not (null or Hourly) => $"An EPW file holds hours. Leave out --step {step}.",
            _ when filling.Et0 && (isEpw || options.Hourly) => "ET0 is worked out for days and months, so --et0 does not go with hours.",
            { Hourly: true } when !isEpw && format != FilledFormat.Csv => "Hours are written as CSV or EPW. Name a .csv or .epw file with --out.",
            _ when SolarFile.IsAsked(options, format) && !isEpw && !isTable =>
                "A crop model's file has no place for --diffuse or --tilt. Write CSV.",
            _ => null,
        };
        return fault is null ? options : throw new InputException(fault);
    }
}
