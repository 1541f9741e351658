using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text;
using RDotNet;
using RDotNet.Internals;

namespace MstInterop.R;

/// <summary>
/// The process's one R engine, on one thread with a large stack. R.NET carries only raw bytes, and evaluates only
/// fixed code. That avoids its reading of logical NA as true, and the parse errors that end the process.
/// </summary>
internal sealed class EmbeddedR
{
    private const int StackBytes = 256 << 20;
    private const string DefineServer = ".mst_answer <- base::eval(base::parse(text = base::rawToChar(.mst_request)))";
    private const string CallServer = "utils::capture.output(.mst_response <- .mst_answer(.mst_request))";

    private readonly BlockingCollection<Task> work = [];
    private readonly Lock turn = new();
    private readonly REngine engine;
    private readonly IntPtr interruptFlag;

    public EmbeddedR()
    {
        using var outside = new RscriptSession();
        var home = ((RVector<string?>)outside.Evaluate("base::R.home()").Value).Values[0]!;
        new Thread(Serve, StackBytes) { IsBackground = true, Name = "R" }.Start();
        engine = Enqueue(() => Start(home, Startup)).GetAwaiter().GetResult();
        interruptFlag = engine.DangerousGetHandle(OperatingSystem.IsWindows() ? "UserBreak" : "R_interrupts_pending");
    }

    public RStartup Startup { get; } = RStartup.InWorkingFolder();

    public byte[] Answer(byte[] request, TimeSpan? timeout, CancellationToken cancellation)
    {
        while (!turn.TryEnter(50))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        try
        {
            cancellation.ThrowIfCancellationRequested();
            var call = Enqueue(() => Call(request));
            return Finishes(call, timeout, cancellation)
                ? call.GetAwaiter().GetResult()
                : throw new TimeoutException($"R did not answer within {timeout}.");
        }
        finally
        {
            turn.Exit();
        }
    }

    private static REngine Start(string home, RStartup startup)
    {
        foreach (var (name, value) in startup.Variables)
        {
            CLibrary.SetVariable(name, value);
        }

        using var diversion = new NativeOutputDiversion();
        var started = RLibrary.Load(home);
        started.Initialize(
            new() { Quiet = true, Interactive = true, RestoreAction = StartupRestoreAction.NoRestore },
            new ErrorStreamDevice());
        started.AutoPrint = false;
        Assign(started, Encoding.UTF8.GetBytes(RProtocol.ServerCode));
        started.Evaluate(DefineServer).Dispose();
        return started;
    }

    /// <summary>Every wrapper is disposed on R's thread, because a finalizer would call R from another.</summary>
    private static void Assign(REngine target, byte[] bytes)
    {
        using var vector = new RawVector(target, bytes);
        target.SetSymbol(".mst_request", vector);
    }

    private byte[] Call(byte[] request)
    {
        Marshal.WriteInt32(interruptFlag, 0);
        Assign(engine, request);
        try
        {
            engine.Evaluate(CallServer).Dispose();
        }
        catch (EvaluationException error)
        {
            throw new RException($"R reported: {error.Message}");
        }

        using var response = engine.GetSymbol(".mst_response");
        using var bytes = response.AsRaw();
        return bytes.ToArray();
    }

    private bool Finishes(Task call, TimeSpan? timeout, CancellationToken cancellation)
    {
        try
        {
            var milliseconds = (int)(timeout ?? Timeout.InfiniteTimeSpan).TotalMilliseconds;
            return Task.WaitAny([call], milliseconds, cancellation) == 0;
        }
        finally
        {
            while (!call.IsCompleted)
            {
                Marshal.WriteInt32(interruptFlag, 1);
                Task.WaitAny([call], 500, CancellationToken.None);
            }
        }
    }

    private Task<T> Enqueue<T>(Func<T> action)
    {
        var task = new Task<T>(action);
        work.Add(task);
        return task;
    }

    private void Serve()
    {
        foreach (var task in work.GetConsumingEnumerable())
        {
            task.RunSynchronously(TaskScheduler.Default);
        }
    }
}
