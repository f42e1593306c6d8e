namespace Sunlog.Files;

/// <summary>Turns a refusal's remedies into advice, by reading the files with each and keeping those that pass every check.</summary>
/// <param name="read">Reads the files with some options, of which the last are a remedy's, and gives what is left to advise; or throws.</param>
internal sealed class Adviser(Func<ReadOptions, Remedy, IReadOnlyList<Remedy>> read)
{
    private const int MostSteps = 3;
    private const int MostTrials = 40;

    private int _trials;
    private InputException? _rootCause;
    private InputException? _beyond;

    /// <summary>The refusal as the user is told it. Its impasse holds only remedies that work.</summary>
    public InputException Advise(InputException refusal, ReadOptions options)
    {
        if (Impasse.Of(refusal) is not { Remedies.Count: > 0 } impasse)
        {
            return refusal;
        }

        List<Remedy> working = Working(impasse, options, MostSteps);
        if (working.Count == 0 && _rootCause is { } cause)
        {
            return new InputException(cause.Message);
        }

        int readings = working.Count(remedy => remedy.IsReading);
        string lead = readings switch
        {
            0 => impasse.Told,
            1 => impasse.Message,
            _ => $"{impasse.Message} Each of these readings passes the checks, and the file does not tell which is right.",
        };

        // The least that gets past the refusal comes first, and then the same with what settles the weather too.
        working = [.. working, .. working.Take(2).SelectMany(remedy => remedy.Further.Take(working.Count > 1 ? 2 : 4).Select(remedy.Then))];
        IEnumerable<string> lines = working.Count == 0 && _beyond is not null
            ? [$"Further: {_beyond.Message.Split('\n')[0]}"]
            : working.Select(remedy => remedy.ToString());
        return new InputException(string.Join("\n  ", [lead, .. lines]), new Impasse(impasse.Message, impasse.WayOut, working));
    }

    private List<Remedy> Working(Impasse impasse, ReadOptions options, int steps)
    {
        List<Remedy> working = [];
        List<(Remedy Remedy, ReadOptions Options, Impasse Next)> unfinished = [];
        foreach (Remedy remedy in impasse.Remedies.Where(remedy => !Overrules(remedy, options, steps)).TakeWhile(_ => ++_trials <= MostTrials))
        {
            ReadOptions tried = ReadOption.ApplyAll(options, remedy.Options);
            try
            {
                working.Add(remedy with { Further = read(tried, remedy) });
            }
            catch (InputException refusal)
            {
                // A wrong reading makes its own faults. Leaving rows out shows those that were there.
                Impasse? next = Impasse.Of(refusal);
                _beyond ??= next is null ? refusal : null;
                _rootCause ??= next is { IsRootCause: true } && !remedy.IsReading && steps == MostSteps ? refusal : null;
                unfinished.AddRange(next is { IsRootCause: false } ? [(remedy, tried, next)] : []);
            }
        }

        // A reading that needs a second remedy is no rival to one that needs none: two wrongs may well pass the checks.
        return working.Count > 0 || steps == 1
            ? working
            : [.. unfinished.SelectMany(first => Working(first.Next, first.Options, steps - 1).Select(first.Remedy.Then))];
    }

    /// <summary>Whether a later step would take back what an earlier one said.</summary>
    private static bool Overrules(Remedy remedy, ReadOptions options, int steps) => options.Given.TakeLast(MostSteps - steps)
        .Any(given => remedy.Options.Any(option => option.Name == given.Name && !ReadOption.Named(option.Name)!.Repeats));
}
