namespace Sunlog.Files;

/// <summary>Latitudes and longitudes as 10.58, -10,58, 10.58 S, S 10.58 or 10°35'N.</summary>
internal static class Coordinates
{
    public static double? Latitude(string text) => Parse(text, "north", "south", 90);

    /// <summary>East positive, from −180 to 180; a longitude counted eastward to 360 is accepted.</summary>
    public static double? Longitude(string text) =>
        Parse(text, "east", "west", 360) is { } degrees && degrees >= -180 ? (degrees > 180 ? degrees - 360 : degrees) : null;

    /// <summary>Metres, with or without the unit.</summary>
    public static double? Altitude(string text) => Altitude(text, "");

    /// <summary>Metres. The latitude beside it shows whether the mark in 1,479 or 1.479 divides thousands.</summary>
    public static double? Altitude(string text, string latitude) =>
        Numbers.TryParse(text.AsSpan().TrimEnd("mM "), out double metres, latitude.Contains(',') ? ',' : '.')
        && metres is >= -500 and <= 9000 && !(metres < 0 && Numbers.IsMissingCode(metres)) ? metres : null;

    private static double? Parse(string text, string positive, string negative, double limit)
    {
        string rest = text.Trim().ToLowerInvariant().Replace('−', '-');
        bool plus = Strip(ref rest, positive), minus = !plus && Strip(ref rest, negative);
        if (rest.StartsWith('-'))
        {
            // A sign and a letter together may agree or cancel.
            if (plus || minus)
            {
                return null;
            }

            (minus, rest) = (true, rest[1..]);
        }

        // 394924N is 39° 49' 24" north.
        rest = (plus || minus) && rest.Length == 6 && Numbers.IsDigits(rest) ? $"{rest[..2]} {rest[2..4]} {rest[4..]}" : rest;
        string[] parts = rest.Replace("degrees", " ").Replace("deg", " ").Split([.. "°º˚'′’\"″”: "], StringSplitOptions.RemoveEmptyEntries);
        double degrees = 0;
        for (int part = 0; part < parts.Length; part++)
        {
            if (Numbers.Parse(parts[part]) is not (>= 0 and var value) || (part > 0 && value >= 60) || (part < parts.Length - 1 && !double.IsInteger(value)))
            {
                return null;
            }

            degrees += value / Math.Pow(60, part);
        }

        return parts.Length is >= 1 and <= 3 && degrees <= limit ? (minus ? -degrees : degrees) : null;
    }

    private static bool Strip(ref string text, string direction)
    {
        int before = text.Length;
        text = text.EndsWith(direction, StringComparison.Ordinal) ? text[..^direction.Length]
            : text.EndsWith(direction[0]) ? text[..^1]
            : text.StartsWith(direction[0]) ? text[1..].TrimStart()
            : text;
        return text.Length < before;
    }
}
