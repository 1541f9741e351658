using MstInterop.R;
using MstInterop.Tables;

namespace MstInterop.Tests.Tables;

/// <summary>A base for tests of untidy files, most of which hold the rows of clean.csv.</summary>
public abstract class Messy : Scratch
{
    protected static string[] CleanLines => File.ReadAllLines(Untidy("clean.csv"));

    protected static string Untidy(string name) => Fixture(Path.Combine("messy", name));

    private protected static Ran Compare(string path, params string[] options) =>
        Ran.Mst(["compare", path, "--permutations", "0", "--format", "json", .. options]);

    /// <summary>The MSTs of clean.csv are 11.651 and 9.85.</summary>
    private protected static void IsClean(Ran ran) => Assert.Equal(11.651 - 9.85, Math.Abs(Difference(ran)), 3);

    private protected static double Difference(Ran ran) => (double)ran.Json["contrasts"]![0]!["estimate"]!;

    private protected static string[] Warnings(Ran ran, string code) =>
        [
            .. ran.Json["warnings"]!
                .AsArray()
                .Where(row => $"{row!["code"]}" == code)
                .Select(row => $"{row!["message"]}"),
        ];

    private protected static void Warns(Ran ran, string code, params string[] words) =>
        Assert.Contains(Warnings(ran, code), message => words.All(message.Contains));

    protected static string[] Codes(SurvivalData data) => [.. data.Warnings.Select(warning => warning.Code)];

    protected SurvivalData Read(string text, TableOptions? options = null) =>
        SurvivalTable.Read(Write("table.csv", text), options ?? new() { Group = null });

    protected string Refused(string text, TableOptions? options = null) =>
        Assert.Throws<MstException>(() => Read(text, options)).Message;

    /// <summary>Has R change clean.csv's data frame d, and save it.</summary>
    protected string FromR(string change, string extension = "rds")
    {
        Needs.R("haven");
        var save = extension == "rds" ? "saveRDS" : $"haven::write_{extension}";
        using var session = new RscriptSession();
        var path = At($"made.{extension}");
        var inputs = RValue.List(("source", RValue.Texts(Untidy("clean.csv"))), ("path", RValue.Texts(path)));
        session.Evaluate($"d <- read.csv(source); {change}; {save}(d, path); NULL", inputs);
        return path;
    }
}
