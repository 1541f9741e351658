using System.Runtime.ExceptionServices;
using MstInterop.Core.Lanes;

namespace MstInterop.Core.Resampling;

/// <summary>
/// The one engine behind permutations, bootstraps and simulations. It hands out ranges of resample numbers to
/// threads. Nothing in it can change a result, as resample b depends on b alone.
/// </summary>
internal sealed record Execution(int Threads, Action<double>? Progress = null, CancellationToken Cancellation = default)
{
    public static Execution Serial { get; } = new(1);

    public VectorWidth Width { get; init; } = Processor.Widest;

    /// <summary>For work inside a resample: one thread and no progress.</summary>
    public Execution Inner => this with { Threads = 1, Progress = null };

    /// <summary>For a stage that takes the run from one fraction of its work to another.</summary>
    public Execution Stage(double from, double to) =>
        Progress is { } report ? this with { Progress = done => report(from + ((to - from) * done)) } : this;

    /// <summary>Runs resamples 0 … count − 1.</summary>
    /// <param name="count">The number of resamples.</param>
    /// <param name="chunk">The most resamples in one range. Cancellation is checked between ranges.</param>
    /// <param name="newWorker">Makes one thread's worker, which takes a range's start and end and may keep a workspace.</param>
    public void Run(int count, int chunk, Func<Action<int, int>> newWorker)
    {
        var chunks = (count + chunk - 1) / chunk;
        var (claimed, finished) = (-1, 0);
        var gate = new Lock();
        ExceptionDispatchInfo? error = null;

        var helpers = new Task[Math.Max(Math.Min(Threads, chunks) - 1, 0)];
        for (var i = 0; i < helpers.Length; i++)
        {
            helpers[i] = Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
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

    /// <summary>Runs a body that needs no workspace once for each number.</summary>
    public void ForEach(int count, Action<int> body) => Run(count, 1, () => (index, _) => body(index));
}
