using System.Text.RegularExpressions;
using MstInterop.Cli;
using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of output files, which go to standard error.</summary>
internal static class OutputCases
{
    private const string Study = "simulate --setting I.1 --repetitions 2 --permutations 0";

    public static IEnumerable<WarningCase> All =>
    [
        new(
            "misleading_name",
            "the chosen format is not that of the name",
            Compare("--format json --output ~/result.csv", UsualA, UsualB),
            Compare("--format json --output ~/result.json", UsualA, UsualB),
            "--output writes JSON here, but the name '~/result.csv' promises CSV. End the name in .json."),
        new(
            "misleading_name",
            "a data set is named as tab-separated",
            new("simulate --setting I.1 --write-data ~/data.tsv"),
            new("simulate --setting I.1 --write-data ~/data.txt"),
            "--write-data writes CSV here, but the name '~/data.tsv' promises tab-separated text. End the name in "
                + ".csv."),

        // A name has at most 255 letters, and the checkpoint's has 11 more than the output's.
        new(
            "no_checkpoint",
            "none can be written beside the output",
            new($"{Study} --output ~/{new string('r', 245)}") { By = WithoutSystemsReason },
            new($"{Study} --output ~/{new string('r', 244)}"),
            $"'~/{new string('r', 245)}.checkpoint' cannot be written: REASON. To be able "
                + "to resume, name a --checkpoint."),
        new(
            "checkpoint_left",
            "the checkpoint cannot be deleted",
            new($"{Study} --format json --checkpoint ~/saved") { By = WithFolderForCheckpoint },
            new($"{Study} --format json --checkpoint ~/saved"),
            "The finished checkpoint '~/saved' cannot be deleted."),
    ];

    private static Heard WithoutSystemsReason(string[] arguments)
    {
        var ran = Ran.Mst(arguments);
        return Heard.Of(ran with { Error = Regex.Replace(ran.Error, "(?<=cannot be written: ).*(?=. To )", "REASON") });
    }

    /// <summary>While the result is written, a folder takes the place of the checkpoint.</summary>
    private static Heard WithFolderForCheckpoint(string[] arguments)
    {
        using var output = new Replacing(arguments[^1]);
        using var error = new StringWriter();
        var terminal = new Terminal(() => Stream.Null, output, error, ShowsProgress: false, default);
        var code = Program.Run(arguments, terminal);
        return Heard.Of(new(code, output.ToString(), error.ToString()));
    }

    private sealed class Replacing(string path) : StringWriter
    {
        public override void Write(string? value)
        {
            File.Delete(path);
            Directory.CreateDirectory(path);
            base.Write(value);
        }
    }
}
