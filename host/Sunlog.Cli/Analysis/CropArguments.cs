namespace Sunlog.Cli;

/// <summary>The options of <c>estimate</c> that serve ET0 and the crop models.</summary>
internal sealed class CropArguments
{
    private readonly Option<bool> _et0 = Switch("--et0", "Add reference evapotranspiration by FAO-56's Penman-Monteith equation, as et0_mm.");
    private readonly Option<string> _gaps = Valued("--fill-gaps", "DAYS", "Fill runs of up to so many missing days, from neighbours or the days around.");
    private readonly Option<string> _mean = Valued("--tav", "DEG", "For DSSAT and APSIM: the site's long-term mean temperature, °C.");
    private readonly Option<string> _amplitude = Valued("--amp", "DEG", "For those: its warmest month's mean less its coldest's, °C.");

    public CropArguments(SunlogCommand command)
    {
        foreach (Option option in (Option[])[_et0, _gaps, _mean, _amplitude])
        {
            command.AddUnder("For ET0 and crop models", option);
        }
    }

    /// <summary>Adds what these options say to the others.</summary>
    /// <exception cref="InputException">A value is out of range, or the file has no place for what is asked.</exception>
    public FillOptions Parse(ParseResult parsed, FilledFormat format, FillOptions filling)
    {
        double days = NumberIn(parsed, _gaps, 0, GapFiller.MostDays, $"a whole number of days up to {GapFiller.MostDays}") ?? 0;
        var climate = new AirClimate(
            NumberIn(parsed, _mean, -60, 40, "degrees Celsius from -60 to 40"),
            NumberIn(parsed, _amplitude, 0, 70, "degrees Celsius from 0 to 70"));
        if (!double.IsInteger(days))
        {
            throw new InputException("--fill-gaps takes a whole number of days, such as 3.");
        }

        if (days > 0 && filling.Monthly)
        {
            throw new InputException("--fill-gaps does not go with --step monthly: a month's mean is made of the days that it has.");
        }

        if (climate != default && format is not (FilledFormat.Dssat or FilledFormat.Apsim))
        {
            throw new InputException("--tav and --amp go in the head of a file for DSSAT or APSIM. Name a .WTH or .met file with --out.");
        }

        return filling with { Et0 = parsed.GetValue(_et0), GapDays = (int)days, Climate = climate };
    }
}
