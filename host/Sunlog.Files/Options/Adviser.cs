namespace Sunlog.Files;

/// <summary>Turns a refusal's remedies into advice, by reading the files with each and keeping those that pass every check.</summary>
/// <param name="read">Reads the files with some options, of which the last are a remedy's, or throws.</param>
internal sealed class Adviser(Action<ReadOptions, Remedy> read)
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
        IEnumerable<string> lines = working.Select(remedy => remedy.ToString());
        if (working.Count == 0 && _beyond is not null)
        {
            lines = [$"Further: {_beyond.Message.Split('\n')[0]}"];
        }

        return new InputException(string.Join("\n  ", [lead, .. lines]), new Impasse(impasse.Message, impasse.WayOut, working));
    }

    private List<Remedy> Working(Impasse impasse, ReadOptions options, int steps)
    {
        List<Remedy> working = [];
        List<(Remedy Remedy, ReadOptions Options, Impasse Next)> unfinished = [];
        foreach (Remedy remedy in impasse.Remedies.Where(remedy => !Overrules(remedy, options, steps)))
        {
            ReadOptions tried = ReadOption.ApplyAll(options, remedy.Options);
            if (Try(tried, remedy) is not { } refusal)
            {
                working.Add(remedy);
            }
            else if (Impasse.Of(refusal) is not { } next)
            {
                _beyond ??= refusal;
            }
            else if (next.IsRootCause)
            {
                // A wrong reading makes its own faults. Leaving rows out shows those that were there.
                _rootCause ??= remedy.IsReading || steps < MostSteps ? null : refusal;
            }
            else
            {
                unfinished.Add((remedy, tried, next));
            }
        }

        // A reading that needs a second remedy is no rival to one that needs none: two wrongs may well pass the checks.
        if (working.Count == 0 && steps > 1)
        {
            foreach ((Remedy first, ReadOptions tried, Impasse next) in unfinished)
            {
                working.AddRange(Working(next, tried, steps - 1).Select(first.Then));
            }
        }

        return working;
    }

    /// <summary>Whether a later step would take back what an earlier one said.</summary>
    private static bool Overrules(Remedy remedy, ReadOptions options, int steps) =>
        options.Given.TakeLast(MostSteps - steps).Any(given => remedy.Options.Any(option => option.Name == given.Name && !ReadOption.Named(option.Name)!.Repeats));

    private InputException? Try(ReadOptions options, Remedy remedy)
    {
        try
        {
            read(++_trials <= MostTrials ? options : throw new Impasse("There are too many ways to try.", "").Refusal(), remedy);
            return null;
        }
        catch (InputException refusal)
        {
            return refusal;
        }
    }
}
