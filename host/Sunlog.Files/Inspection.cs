namespace Sunlog.Files;

/// <summary>How some files would be read, as far as they can be. A bad file is told of, not thrown.</summary>
/// <param name="Tables">Each table's recipe as far as it was settled: its first rows are <c>Grid.Head</c>, and its time may be null.</param>
/// <param name="Days">What was read, also of files that are refused for not fitting the sun's course.</param>
/// <param name="Refusal">The whole message, with its advice; null if the files are read.</param>
internal sealed record Inspection(IReadOnlyList<Recipe> Tables, Source? Days, InputException? Refusal = null)
{
    /// <summary>What was read; null if the files are refused.</summary>
    public Source? Source => Refusal is null ? Days : null;

    public IReadOnlyList<StationRecord> Stations => Days?.Stations ?? [];

    /// <summary>The names of the stations that have no latitude, where the options let that pass.</summary>
    public IReadOnlySet<string> Unplaced => Days?.Unplaced ?? new HashSet<string>();

    /// <summary>Options with which the refused files were read and passed every check.</summary>
    public IReadOnlyList<Remedy> Advice => (Refusal is null ? null : Impasse.Of(Refusal))?.Remedies ?? [];

    public static Inspection Of(IReadOnlyList<string> paths, ReadOptions options, CancellationToken cancellation = default)
    {
        FileReading? reading = null;
        try
        {
            reading = new FileReading(paths, cancellation);
            Source source = reading.Read(options);
            return new(reading.Tables, source);
        }
        catch (InputException refusal)
        {
            ReadOptions lenient = options with { AcceptImplausible = true, Needs = SourceNeeds.Weather };
            return reading is null ? new([], null, refusal)
                : new(reading.Tables, Refusal: reading.Advise(refusal, options), Days: Jobs.Try(() => reading.Read(lenient)).Result);
        }
    }
}
