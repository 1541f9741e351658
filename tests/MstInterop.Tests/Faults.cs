namespace MstInterop.Tests;

/// <summary>Small tables on which a plain analysis is wrong, whose right results are known.</summary>
internal static class Faults
{
    public static string Path(string name) =>
        System.IO.Path.Combine(Needs.Root, "tests", "MstInterop.Tests", "Fixtures", "faults", $"{name}.csv");

    /// <param name="arguments">The table's name, and then any flags.</param>
    /// <param name="command">The command.</param>
    public static Ran Run(string arguments, string command = "compare") =>
        Ran.Mst([command, Path(arguments.Split(' ')[0]), .. arguments.Split(' ')[1..]]);

    /// <summary>What the command prints, on one line.</summary>
    public static string Text(string arguments, string command = "compare") =>
        Run(arguments, command).Output.Replace("\n  ", " ").Replace('\n', ' ');
}
