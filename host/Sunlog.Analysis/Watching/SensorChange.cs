namespace Sunlog.Analysis;

/// <summary>Which of a station's two sensors has changed.</summary>
internal enum ChangedSensor
{
    Pyranometer,
    SunshineRecorder,
}

/// <summary>A change in the radiation that a station measures for its sunshine, which its neighbours do not share.</summary>
/// <param name="Since">About the first day of it.</param>
/// <param name="Until">About the last; null if it lasted.</param>
/// <param name="Share">By what share the radiation is higher for the same sunshine.</param>
/// <param name="Sensor">Which is the more likely to have changed.</param>
/// <param name="IsSure">Whether the neighbours' skies are like enough to rule the other out.</param>
/// <param name="Neighbours">How many were compared.</param>
internal sealed record SensorChange(DateOnly Since, DateOnly? Until, double Share, ChangedSensor Sensor, bool IsSure, int Neighbours)
{
    public const string Kind = "sensor-change";

    public string InWords
    {
        get
        {
            string dates = Until is { } until ? $"From about {Since.Iso()} to {until.Iso()}" : $"Since about {Since.Iso()}";
            string size = $"{Math.Abs(100 * Share).Fixed(0)} % {(Share < 0 ? "lower" : "higher")}";
            string neighbours = Spelling.Count(Neighbours, "neighbour");
            string doubt = IsSure ? "" : " The neighbours' skies are too unlike this one to be sure, so check the other sensor too.";
            return $"{dates}, radiation is {size} for the same sunshine than before, and not so at {neighbours}. {Cause}{doubt}";
        }
    }

    private string Cause
    {
        get
        {
            string changed = IsSure ? "has changed" : "has probably changed";
            return (Sensor, Share < 0) switch
            {
                (ChangedSensor.Pyranometer, true) => $"The pyranometer {changed}, and reads lower: look for dirt, shade, tilt or a new sensitivity.",
                (ChangedSensor.Pyranometer, false) => $"The pyranometer {changed}, and reads higher: it may have been cleaned, swapped or recalibrated.",
                (_, true) => $"The sunshine recorder {changed}, and counts more hours: check its threshold.",
                _ => $"The sunshine recorder {changed}, and counts fewer hours: look for dirt, shade or a new threshold.",
            };
        }
    }
}
