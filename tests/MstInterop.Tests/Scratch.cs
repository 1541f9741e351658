using System.Diagnostics;
using System.Text.Json.Nodes;
using MstInterop.Cli;

namespace MstInterop.Tests;

internal sealed record Ran(int Code, string Output, string Error)
{
    public JsonNode Json => Code is 0 or 1 ? JsonNode.Parse(Output)! : throw new InvalidOperationException(Error);

    /// <summary>Runs mst in this process.</summary>
    public static Ran Mst(params string[] arguments) => Mst([], arguments);

    public static Ran Mst(byte[] input, params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        return new(Program.Run(arguments, new(() => new MemoryStream(input), output, error, false, default)), output.ToString(), error.ToString());
    }

    public static ProcessStartInfo MstProcess(params string[] arguments) =>
        new(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? Needs.Program("dotnet", "dotnet.exe"), [typeof(Program).Assembly.Location, .. arguments]);

    /// <summary>Runs a program, and acts on it while it runs.</summary>
    public static Ran Process(ProcessStartInfo start, Action<Process>? meanwhile = null)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        using var process = System.Diagnostics.Process.Start(start)!;
        try
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            meanwhile?.Invoke(process);
            Assert.True(process.WaitForExit(TimeSpan.FromMinutes(5)), "The process hangs.");
            return new(process.ExitCode, output.Result, error.Result);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    public void IsRefusal(int code, params string[] causes)
    {
        Assert.True(Code == code, $"Exit {Code}: {Error}");
        Assert.Empty(Output);
        Assert.All(causes, cause => Assert.Contains(cause, Error));
    }
}

/// <summary>A base for tests that write files, each in a folder of its own.</summary>
public abstract class Scratch : IDisposable
{
    protected static string Colon { get; } = Needs.Example("colon.csv");

    protected string Folder { get; } = Directory.CreateTempSubdirectory("mst-test-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Fixture(string name) => Path.Combine(Needs.Root, "tests", "MstInterop.Tests", "Fixtures", name);

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string content)
    {
        File.WriteAllText(At(name), content);
        return At(name);
    }
}
