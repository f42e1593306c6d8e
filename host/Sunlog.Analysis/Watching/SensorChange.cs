namespace Sunlog.Analysis;

/// <summary>Which of a station's two sensors has changed.</summary>
internal enum ChangedSensor
{
    /// <summary>The neighbours' skies are too unlike the station's to tell.</summary>
    Either,
    Pyranometer,
    SunshineRecorder,
}

/// <summary>A change in the radiation that a station measures for its sunshine, which its neighbours do not share.</summary>
/// <param name="Since">About the first day of it.</param>
/// <param name="Until">About the last; null if it lasted.</param>
/// <param name="Share">By what share the radiation is higher for the same sunshine.</param>
/// <param name="Sensor">Which changed.</param>
/// <param name="Neighbours">How many were compared.</param>
internal sealed record SensorChange(DateOnly Since, DateOnly? Until, double Share, ChangedSensor Sensor, int Neighbours)
{
    public const string Kind = "sensor-change";

    public string InWords
    {
        get
        {
            string dates = Until is { } until ? $"From about {Since.Iso()} to {until.Iso()}" : $"Since about {Since.Iso()}";
            string size = $"{Math.Abs(100 * Share).Fixed(0)} % {(Share < 0 ? "lower" : "higher")}";
            string neighbours = Spelling.Count(Neighbours, "neighbour");
            return $"{dates}, radiation is {size} for the same sunshine than before, and not so at {neighbours}. {Cause}";
        }
    }

    private string Cause => (Sensor, Share < 0) switch
    {
        (ChangedSensor.Pyranometer, true) => "The pyranometer has changed, and reads lower: look for dirt, shade, tilt or a new sensitivity.",
        (ChangedSensor.Pyranometer, false) => "The pyranometer has changed, and reads higher: it may have been cleaned, swapped or given a new sensitivity.",
        (ChangedSensor.SunshineRecorder, true) => "The sunshine recorder has changed, and counts more hours: check its threshold.",
        (ChangedSensor.SunshineRecorder, false) => "The sunshine recorder has changed, and counts fewer hours: look for dirt, shade or a new threshold.",
        _ => "The neighbours' skies are too unlike this one to tell which sensor has changed: check both.",
    };
}
