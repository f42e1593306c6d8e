namespace Sunlog.Files;

/// <summary>Reads station files of any kind that Sunlog knows.</summary>
internal static class StationFiles
{
    /// <exception cref="InputException">A file cannot be read beyond doubt. Any advice in the message has been tried on the files.</exception>
    public static Source Read(IReadOnlyList<string> paths, ReadOptions options, CancellationToken cancellation = default)
    {
        var reading = new FileReading(paths, cancellation);
        try
        {
            return reading.Read(options);
        }
        catch (InputException refusal)
        {
            throw reading.Advise(refusal, options);
        }
    }
}
