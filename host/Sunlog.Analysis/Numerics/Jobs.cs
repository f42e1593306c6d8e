using System.Runtime.ExceptionServices;

namespace Sunlog.Analysis;

/// <summary>The result of one job, or why its input would not do.</summary>
internal readonly record struct Attempt<T>(T? Result, string? Problem)
    where T : class;

/// <summary>Runs independent jobs on every core. Results come back in the order given, so they never depend on timing.</summary>
internal static class Jobs
{
    public static Attempt<T> Try<T>(Func<T> job)
        where T : class
    {
        try
        {
            return new(job(), null);
        }
        catch (InputException problem)
        {
            return new(null, problem.Message);
        }
    }

    public static TResult[] Each<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> job, CancellationToken cancellation)
    {
        var results = new TResult[items.Count];
        For(items.Count, index => results[index] = job(items[index]), cancellation);
        return results;
    }

    /// <summary>Of several failures, that of the first job is thrown.</summary>
    public static void For(int count, Action<int> job, CancellationToken cancellation)
    {
        var failures = new Exception?[count];
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, count, options, (index, loop) =>
        {
            try
            {
                job(index);
                Heap.CollectIfGrown();
            }
            catch (Exception failure)
            {
                failures[index] = failure;
                loop.Break();
            }
        });
        if (Array.Find(failures, failure => failure is not null) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }

    /// <summary>Sets the items whose input would not do apart from the results of the others.</summary>
    public static (TResult[] Results, (T Item, string Problem)[] Failures) TryEach<T, TResult>(
        IReadOnlyList<T> items, Func<T, TResult> job, CancellationToken cancellation)
        where TResult : class
    {
        Attempt<TResult>[] attempts = Each(items, item => Try(() => job(item)), cancellation);
        return (
            [.. attempts.Select(attempt => attempt.Result).OfType<TResult>()],
            [.. items.Zip(attempts, (item, attempt) => (item, attempt.Problem!)).Where(pair => pair.Item2 is not null)]);
    }
}
