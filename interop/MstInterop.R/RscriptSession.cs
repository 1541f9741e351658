using System.ComponentModel;
using System.Diagnostics;

namespace MstInterop.R;

/// <summary>
/// R in a long-lived <c>Rscript</c> child process. A time-out or cancellation ends the process, and the next call
/// starts another, without the first one's global variables.
/// </summary>
public sealed class RscriptSession : IRSession
{
    private const int RememberedCharacters = 400;

    private readonly string executable;
    private readonly DirectoryInfo folder;
    private readonly SemaphoreSlim turn = new(1, 1);
    private Process? process;
    private RStartup? startup;
    private string lastError = "";
    private bool disposed;

    /// <summary>Finds R. The process starts with the first call.</summary>
    /// <param name="rscript">The path of Rscript, or null for that of <see cref="Locate"/>.</param>
    /// <exception cref="RException">R was not found.</exception>
    public RscriptSession(string? rscript = null)
    {
        if (rscript is not null && !File.Exists(rscript))
        {
            throw NoR($"there is no file '{rscript}'");
        }

        executable = rscript ?? Locate() ?? throw MissingSoftware.NoRscript(ThisSystem.View);
        folder = Directory.CreateTempSubdirectory("mst-r-");
        File.WriteAllText(InFolder("loop.R"), $"{RSource.InBase("loop.R")}({RProtocol.ServerCode})\n");
    }

    /// <summary>
    /// Whether R reads the working folder's <c>.Rprofile</c> and <c>.Renviron</c>, as renv needs. Null, the default,
    /// means only if the environment variable <c>MST_R_PROJECT_PROFILE</c> is 1.
    /// </summary>
    public bool? UseProjectProfile { get; init; }

    /// <summary>
    /// The path of Rscript under R_HOME, or else on PATH, or else where the installers for Windows and macOS put it.
    /// Null if there is none.
    /// </summary>
    public static string? Locate() => RSearch.Find(ThisSystem.View);

    /// <inheritdoc/>
    public RResult Evaluate(
        string code,
        RList? inputs = null,
        TimeSpan? timeout = null,
        CancellationToken cancellationToken = default)
    {
        turn.Wait(cancellationToken);
        try
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            File.WriteAllBytes(InFolder("request"), RProtocol.EncodeRequest(code, inputs));
            Exchange(timeout, cancellationToken);
            return startup!.DecodeResponse(File.ReadAllBytes(InFolder("response")));
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>Waits for a running call, ends R and removes its files.</summary>
    public void Dispose()
    {
        turn.Wait();
        try
        {
            if (!disposed)
            {
                disposed = true;
                Stop();
                folder.Delete(recursive: true);
            }
        }
        finally
        {
            turn.Release();
        }
    }

    private static RException NoR(string detail) => MissingSoftware.NoR(ThisSystem.View, detail);

    private static bool Converse(Process child)
    {
        var token = Guid.NewGuid().ToString("N");
        try
        {
            child.StandardInput.WriteLine(token);
            child.StandardInput.Flush();
            while (child.StandardOutput.ReadLine() is { } line)
            {
                if (line == token)
                {
                    return true;
                }
            }

            return false;
        }
        catch (Exception ended) when (ended is IOException or InvalidOperationException)
        {
            return false;
        }
    }

    private void Exchange(TimeSpan? timeout, CancellationToken cancellationToken)
    {
        var child = process ??= Start();
        var answered = Task.Factory.StartNew(
            () => Converse(child),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            if (!answered.Wait(timeout ?? Timeout.InfiniteTimeSpan, cancellationToken))
            {
                throw new TimeoutException($"R did not answer within {timeout}.");
            }
        }
        catch
        {
            Stop();
            throw;
        }

        if (!answered.Result)
        {
            Stop();
            cancellationToken.ThrowIfCancellationRequested();
            throw new RException($"R ended without an answer. {lastError}".TrimEnd());
        }
    }

    private Process Start()
    {
        var start = new ProcessStartInfo(executable, ["--no-save", InFolder("loop.R")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
            Environment = { ["MST_R_FOLDER"] = folder.FullName, ["TMPDIR"] = folder.FullName },
        };
        startup = RStartup.InWorkingFolder(UseProjectProfile);
        foreach (var (name, value) in startup.Variables)
        {
            start.Environment[name] = value;
        }

        try
        {
            var child = Process.Start(start)!;
            lastError = "";
            child.ErrorDataReceived += (_, line) => RememberError(line.Data);
            child.BeginErrorReadLine();
            return child;
        }
        catch (Win32Exception error)
        {
            throw NoR($"'{executable}' did not start ({error.Message})");
        }
    }

    private void RememberError(string? line)
    {
        var recent = lastError[Math.Max(0, lastError.Length - RememberedCharacters)..];
        lastError = $"{recent} {line}".Trim();
    }

    private void Stop()
    {
        process?.Kill(entireProcessTree: true);
        process?.WaitForExit();
        process?.Dispose();
        process = null;
    }

    private string InFolder(string name) => Path.Combine(folder.FullName, name);
}
