using System.Text;

namespace MstInterop.Tables;

/// <summary>What reading a file found, apart from its rows.</summary>
internal sealed class Findings
{
    private readonly List<AnalysisWarning> warnings = [];
    private readonly HashSet<ReadingRule> rules = [];

    public IEnumerable<AnalysisWarning> Warnings => warnings;

    public ImmutableArray<ReadingRule> Rules => [.. rules.OrderBy(rule => rule.Code, StringComparer.Ordinal)];

    /// <summary>The sheet, data frame or packed file that was read, if the file has such parts.</summary>
    public string? Sheet { get; set; }

    /// <summary>The encoding that a text file was taken to have, if that is only a guess.</summary>
    public string? GuessedEncoding { get; init; }

    public void Warn(string code, string seen, string remedy) => warnings.Add(new(code, seen, remedy));

    /// <summary>Records a rule that changed what was read.</summary>
    public void Apply(ReadingRule rule) => rules.Add(rule);

    /// <summary>Warns if a used text may have been decoded wrongly.</summary>
    public void CheckEncoding(List<string> used)
    {
        const string Remedy = "Name the file's encoding with {encoding}, or save it as UTF-8.";
        if (GuessedEncoding is not null && used.Find(text => !Ascii.IsValid(text)) is { } guessed)
        {
            var seen = $"The file is not UTF-8, so {GuessedEncoding} was guessed, which gives {Words.Quote(guessed)}.";
            Warn("encoding_guessed", seen, Remedy);
        }
        else if (used.Find(text => text.Contains('\uFFFD')) is { } lost)
        {
            Warn("encoding_guessed", $"{Words.Quote(lost)} has lost letters, so labels may have been pooled.", Remedy);
        }
    }
}
