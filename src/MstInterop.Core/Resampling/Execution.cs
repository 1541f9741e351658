using System.Runtime.ExceptionServices;
using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>
/// How to run permutations, bootstraps and simulations. Nothing in it can change a result, as resample b depends on
/// b alone.
/// </summary>
/// <param name="Threads">
/// The most threads to use. With more than one, a statistic must be safe to call from all.
/// </param>
/// <param name="Progress">Told the finished share of the work, from 0 to 1, on any thread.</param>
/// <param name="Cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
public sealed record Execution(int Threads, Action<double>? Progress = null, CancellationToken Cancellation = default)
{
    /// <summary>On the caller's thread. Every function takes this unless it is given another.</summary>
    public static Execution Serial { get; } = new(1);

    internal VectorWidth Width { get; init; } = Processor.Widest;

    /// <summary>For work inside a resample: one thread, no progress, and the same cancellation.</summary>
    public Execution Inner() => this with { Threads = 1, Progress = null };

    /// <summary>
    /// Computes results on any thread, and hands them over one at a time in the order of their numbers.
    /// </summary>
    /// <typeparam name="T">A result.</typeparam>
    /// <param name="count">The number of results.</param>
    /// <param name="compute">Computes the result of a number, from 0.</param>
    /// <param name="take">Takes the next result.</param>
    public void InOrder<T>(int count, Func<int, T> compute, Action<T> take) =>
        InOrder(count, 1, () => (index, _) => compute(index), take);

    /// <summary>Computes one result for each group: side by side if they are large enough to repay a thread.</summary>
    /// <typeparam name="T">A result.</typeparam>
    /// <param name="groups">The groups.</param>
    /// <param name="compute">Computes the result of a group's number, from 0.</param>
    public T[] ForGroups<T>(IReadOnlyList<Sample> groups, Func<int, T> compute)
    {
        var results = new T[groups.Count];
        var quiet = groups.Sum(group => group.Count) < 10_000 ? Inner() : this with { Progress = null };
        quiet.ForEach(results.Length, group => results[group] = compute(group));
        return results;
    }

    /// <summary>For a stage that takes the run from one fraction of its work to another.</summary>
    internal Execution Stage(double from, double to) =>
        Progress is { } report ? this with { Progress = done => report(from + ((to - from) * done)) } : this;

    /// <summary>As <see cref="Run"/>, with a result from each range.</summary>
    internal void InOrder<T>(int count, int chunk, Func<Func<int, int, T>> newWorker, Action<T> take)
    {
        var waiting = new Dictionary<int, T>();
        var next = 0;
        void Hand(int from, T result)
        {
            lock (waiting)
            {
                waiting[from] = result;
                for (; waiting.Remove(next, out var ready); next += chunk)
                {
                    take(ready);
                }
            }
        }

        Run(count, chunk, () =>
        {
            var worker = newWorker();
            return (from, to) => Hand(from, worker(from, to));
        });
    }

    /// <summary>Runs a body that needs no workspace once for each number.</summary>
    internal void ForEach(int count, Action<int> body) => Run(count, 1, () => (index, _) => body(index));

    /// <summary>Runs resamples 0 … count − 1.</summary>
    /// <param name="count">The number of resamples.</param>
    /// <param name="chunk">The most resamples in one range. Cancellation is checked between ranges.</param>
    /// <param name="newWorker">Makes a thread's worker, which takes a range's ends and may keep a workspace.</param>
    internal void Run(int count, int chunk, Func<Action<int, int>> newWorker)
    {
        var chunks = (count + chunk - 1) / chunk;
        var claimed = -1;
        var finished = 0;
        var gate = new Lock();
        ExceptionDispatchInfo? error = null;

        var helpers = new Task[Math.Max(Math.Min(Threads, chunks), 1) - 1];
        for (var i = 0; i < helpers.Length; i++)
        {
            helpers[i] = new(Work, TaskCreationOptions.LongRunning);
            helpers[i].Start(TaskScheduler.Default);
        }

        Work();
        Task.WaitAll(helpers, CancellationToken.None);
        error?.Throw();

        void Work()
        {
            try
            {
                var worker = newWorker();
                for (int next; error is null && (next = Interlocked.Increment(ref claimed)) < chunks;)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    worker(next * chunk, Math.Min(count, (next + 1) * chunk));
                    if (Progress is not null)
                    {
                        lock (gate)
                        {
                            Progress((double)++finished / chunks);
                        }
                    }
                }
            }
            catch (Exception caught)
            {
                Interlocked.CompareExchange(ref error, ExceptionDispatchInfo.Capture(caught), null);
            }
        }
    }
}
