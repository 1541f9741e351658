using System.Runtime.CompilerServices;
using MstInterop.Reports;

namespace MstInterop.Cli;

/// <summary>
/// Most of a short run is spent compiling. While one core reads the arguments and the table, another compiles the
/// analysis by running it on made-up data.
/// </summary>
internal static class WarmUp
{
    private const int Subjects = 40;

    public static void Start(string[] args)
    {
        var isWorthIt = RuntimeFeature.IsDynamicCodeSupported && Environment.ProcessorCount > 1;
        if (isWorthIt && args is ["compare" or "fit" or "models" or "crosscheck", ..])
        {
            new Thread(() => Run(args)) { IsBackground = true }.Start();
        }
    }

    private static void Run(string[] args)
    {
        var times = new double[Subjects];
        var events = new bool[Subjects];
        var groups = new string[Subjects];
        var values = new double[Subjects];
        for (var row = 0; row < Subjects; row++)
        {
            times[row] = 1 + (row * row);
            events[row] = row < 30 && row % 7 != 0;
            groups[row] = row % 2 == 0 ? "a" : "b";
            values[row] = row % 5;
        }

        var data = SurvivalData.Create(times, events).WithGroups(groups).WithCovariate("x", values);
        var hasModel = Array.Exists(args, arg => arg.Split('=')[0] is "--covariates" or "--incidence" or "--latency");
        var options = new CompareOptions { Threads = 1, Sensitivity = true };
        options = hasModel ? options with { Covariates = ["x"], Bootstrap = 2 } : options with { Permutations = 39 };
        try
        {
            _ = Presentation.Of(Mst.Compare(data, options)).ToText();
        }
        catch (OutOfMemoryException)
        {
            // The real analysis took the memory, and says so itself.
        }
    }
}
