using System.Runtime.ExceptionServices;

namespace Sunlog.Analysis;

/// <summary>The result of one piece of work, or why its input would not do.</summary>
internal readonly record struct Attempt<T>(T? Result, string? Problem)
    where T : class;

/// <summary>Runs independent pieces of work on every core. Results come back in the order given, so they never depend on timing.</summary>
internal static class Work
{
    public static Attempt<TResult>[] Each<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work, CancellationToken cancellation)
        where TResult : class
    {
        var attempts = new Attempt<TResult>[items.Count];
        void Try(int index)
        {
            try
            {
                attempts[index] = new(work(items[index]), null);
            }
            catch (InputException problem)
            {
                attempts[index] = new(null, problem.Message);
            }
        }

        if (items.Count == 1)
        {
            Try(0);
            return attempts;
        }

        try
        {
            Parallel.For(0, items.Count, new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount }, Try);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return attempts;
    }

    /// <summary>Applies the quality rules to each station.</summary>
    public static Screening[] Screen(IReadOnlyList<StationRecord> records, AnalysisOptions options, CancellationToken cancellation)
    {
        Plan.RequireSound(options);
        return records.Count == 0
            ? throw new InputException("There is no station to analyse.")
            : [.. Each(records, record => new Screening(record, options), cancellation).Select(attempt => attempt.Result ?? throw new InputException(attempt.Problem!))];
    }

    /// <summary>Analyses each of several stations alone. One that fails becomes a warning.</summary>
    public static List<TResult> EachAlone<TResult>(
        IReadOnlyList<Screening> stations, Func<Screening, TResult> work, List<string> warnings, CancellationToken cancellation)
        where TResult : class
    {
        Attempt<TResult>[] attempts = stations.Count > 1 ? Each(stations, work, cancellation) : [];
        warnings.AddRange(attempts.Zip(stations).Where(pair => pair.First.Result is null)
            .Select(pair => $"{pair.Second.Record.Name} has no result of its own. {pair.First.Problem}"));
        return [.. attempts.Select(attempt => attempt.Result).OfType<TResult>()];
    }
}
