using System.ComponentModel;
using System.Diagnostics;

namespace MstInterop.R;

/// <summary>
/// R in a long-lived <c>Rscript</c> child process. A time-out or cancellation ends the process, and the next call
/// starts another, without the first one's global variables.
/// </summary>
public sealed class RscriptSession : IRSession
{
    // Data go through files, as R's standard streams are not binary on Windows.
    // A line on standard input announces each request.
    private const string Loop = """
        local({
          folder <- Sys.getenv("MST_R_FOLDER")
          answer <- eval(parse(file.path(folder, "protocol.R")), new.env())
          request <- file.path(folder, "request")
          commands <- file("stdin", "r")
          while (length(token <- readLines(commands, 1L)) == 1L) {
            writeBin(answer(readBin(request, "raw", file.size(request))), file.path(folder, "response"))
            while (sink.number() > 0L) sink()
            cat("\n", token, "\n", sep = "")
            flush(stdout())
          }
        })
        """;

    private const int RememberedCharacters = 400;

    private readonly string executable;
    private readonly DirectoryInfo folder;
    private readonly SemaphoreSlim turn = new(1, 1);
    private Process? process;
    private string lastError = "";
    private bool disposed;

    /// <summary>Finds R. The process starts with the first call.</summary>
    /// <param name="rscript">The path of Rscript, or null to look under R_HOME and then on PATH.</param>
    /// <exception cref="RException">R was not found.</exception>
    public RscriptSession(string? rscript = null)
    {
        if (rscript is not null && !File.Exists(rscript))
        {
            throw NoR($"there is no file '{rscript}'");
        }

        executable = rscript ?? Locate() ?? throw NoR("there is no Rscript on PATH or under R_HOME");
        folder = Directory.CreateTempSubdirectory("mst-r-");
        File.WriteAllText(InFolder("protocol.R"), RProtocol.ServerCode);
        File.WriteAllText(InFolder("loop.R"), Loop);
    }

    /// <summary>The path of Rscript under R_HOME or else on PATH, or null if there is none.</summary>
    public static string? Locate()
    {
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        var folders = path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).ToList();
        if (Environment.GetEnvironmentVariable("R_HOME") is { Length: > 0 } home)
        {
            folders.Insert(0, Path.Combine(home, "bin"));
        }

        var program = OperatingSystem.IsWindows() ? "Rscript.exe" : "Rscript";
        return folders.Select(candidate => Path.Combine(candidate.Trim('"'), program)).FirstOrDefault(File.Exists);
    }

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
            return RProtocol.DecodeResponse(File.ReadAllBytes(InFolder("response")));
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

    private static RException NoR(string detail) => new(
        $"R was not found: {detail}. Install R (on Debian or Ubuntu, apt-get install r-base-core r-cran-survival), "
            + "and put Rscript on PATH or set R_HOME.",
        isMissingSoftware: true);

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
