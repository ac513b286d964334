using System.Runtime.ExceptionServices;

namespace MergeTraci.Studies;

/// <summary>Does runs side by side. They block for long, so each job has a thread of its own. The first error stops them all.</summary>
internal static class JobThreads
{
    /// <summary>Does the same job on each of so many threads, and waits for them all.</summary>
    public static void Run(int count, Action<CancellationToken> job, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? first = null;
        var threads = Enumerable.Range(0, count).Select(_ => new Thread(() =>
        {
            try
            {
                job(stop.Token);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref first, ExceptionDispatchInfo.Capture(error), null);
                stop.Cancel();
            }
        })).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        first?.Throw();
    }

    /// <summary>A result for each item, in the items' order. A free job takes the next item.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, int jobs, Func<T, CancellationToken, TResult> work, CancellationToken cancellation)
    {
        var results = new TResult[items.Count];
        var taken = -1;
        void Job(CancellationToken stop)
        {
            for (int place; (place = Interlocked.Increment(ref taken)) < results.Length;)
            {
                stop.ThrowIfCancellationRequested();
                results[place] = work(items[place], stop);
            }
        }

        Run(Math.Min(jobs, results.Length), Job, cancellation);
        return results;
    }
}
