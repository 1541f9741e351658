using System.Text.RegularExpressions;
using MstInterop.Tables;

namespace MstInterop.Tests.Approved;

/// <summary>What is approved of a case, beside its default text.</summary>
[Flags]
internal enum Also
{
    Nothing = 0,
    Details = 1,
    Page = 2,
    Csv = 4,
    All = Details | Page | Csv,
}

/// <summary>A command whose outputs are approved, in the folder Texts and under its name.</summary>
/// <param name="Name">The name of its files.</param>
/// <param name="Also">Its further outputs. Leave out those whose words another case has.</param>
/// <param name="Command">Its arguments. A file is in the folder Data, whose values are invented, or an example.</param>
internal sealed record Case(string Name, Also Also, string Command)
{
    public static string Folder { get; } = Path.Combine(Needs.Root, "tests", "MstInterop.Tests", "Approved");

    public bool IsStudy => Command.Split(' ')[0] is "simulate" or "power";

    public static SurvivalData Read(string file, string? group = "group", params string[] covariates) =>
        SurvivalTable.Read(Located(file), new() { Group = group, Covariates = [.. covariates] });

    /// <summary>The table comes through standard input, so that no folder's name moves a line break.</summary>
    public Ran Run(params string[] more)
    {
        // Only words and life-years use a unit or an endpoint, and other formats warn of them.
        var isShown = !more.Contains("--format") || Command.Contains("--life-years");
        var command = isShown ? Command : Regex.Replace(Command, @" --(time-unit|endpoint) \S+", "");
        var arguments = Array.ConvertAll(command.Split(' '), Located);
        var table = Array.Find(arguments, argument => Path.GetExtension(argument) == ".csv");
        var ran = Ran.Mst(
            table is null ? [] : File.ReadAllBytes(table),
            [.. arguments.Select(argument => argument == table ? "-" : argument), .. more]);
        Assert.True(ran.Code == 0, ran.Error);
        return ran;
    }

    private static string Located(string argument) =>
        new[] { Path.Combine(Folder, "Data", argument), Needs.Example(argument) }.FirstOrDefault(File.Exists)
        ?? argument;
}
