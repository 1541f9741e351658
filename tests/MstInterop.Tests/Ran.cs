using System.Diagnostics;
using System.Text.Json.Nodes;
using MstInterop.Cli;

namespace MstInterop.Tests;

/// <summary>A finished run of a command: its exit code and what it wrote.</summary>
internal sealed record Ran(int Code, string Output, string Error)
{
    public JsonNode Json => Code is 0 or 1 ? JsonNode.Parse(Output)! : throw new InvalidOperationException(Error);

    /// <summary>Runs mst in this process.</summary>
    public static Ran Mst(params string[] arguments) => Mst([], arguments);

    public static Ran Mst(byte[] input, params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var terminal = new Terminal(() => new MemoryStream(input), output, error, ShowsProgress: false, default);
        var code = Program.Run(arguments, terminal);
        return new(code, output.ToString(), error.ToString());
    }

    public static ProcessStartInfo MstProcess(params string[] arguments)
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? Needs.Program("dotnet", "dotnet.exe");
        return new(dotnet, [typeof(Program).Assembly.Location, .. arguments]);
    }

    /// <summary>Runs a program, and acts on it while it runs.</summary>
    public static Ran Process(ProcessStartInfo start, Action<Process>? meanwhile = null)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        using var process = System.Diagnostics.Process.Start(start)!;
        try
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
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
