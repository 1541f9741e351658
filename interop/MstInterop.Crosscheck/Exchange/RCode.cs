using System.Globalization;
using System.Text;
using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>The R half of a cross-check, for a session or as a script.</summary>
internal static class RCode
{
    private static readonly string[] Files =
    [
        "weights.R", "clusters.R", "competing.R", "life_table.R",
        "kaplan_meier.R", "group.R", "incidence.R", "model.R", "cox.R", "aft.R", "local.R", "information.R",
            "hazards.R",
        "smcure.R", "laws.R", "parametric.R", "parametric_search.R", "parametric_group.R", "survreg.R", "model_group.R",
        "contrasts.R", "bootstrap.R", "permutations.R", "small_sample.R", "follow_up.R", "verdict.R",
        "adjustment.R", "several.R", "fits.R", "crosscheck.R",
    ];

    /// <summary>Code whose value is the answer to the variable <c>input</c>.</summary>
    public static string Call => $"{Functions}\ncrosscheck(input)";

    private static string Functions => string.Join('\n', Files.Select(typeof(RCode).Assembly.ReadText));

    /// <summary>It holds the input as literals, with a label's characters escaped unless plainly harmless.</summary>
    public static string Script(RList input) => $$"""
        # The R side of a cross-check by MstInterop {{Release.Version}}. Run it with Rscript.
        # It needs the survival package, and uses smcure if installed.
        # It holds the rows that were analysed, so share it as you would the data.

        # Rscript parses a statement afresh after each of its lines, which would take minutes. source parses it once.
        if (base::sys.nframe() == 0) base::evalq({
          file <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
          if (length(file) == 1 && file != "-") {
            source(gsub("~+~", " ", file, fixed = TRUE), echo = FALSE, verbose = FALSE, encoding = "native.enc")
            quit(save = "no")
          }
        }, base::new.env(parent = base::baseenv()))

        result <- {{RIsolation.Wrap(Report(input))}}

        """;

    private static string Report(RList input) => $$"""
        {{Functions}}
        input <- {{Literal(input)}}

        result <- crosscheck(input)
        cat(paste(names(result$versions), result$versions), sep = "\n")
        for (name in names(result$values)) {
          if (length(result$values[[name]]) == 1) cat(name, format(result$values[[name]], digits = 15), "\n")
        }
        result
        """;

    private static string Literal(RValue value) => value switch
    {
        RList list => $"list({string.Join(',', list.Items.Select(item => Item(item.Name, item.Value)))})",
        RVector<double?> numbers => $"as.numeric({Vector(numbers.Values.Select(Number))})",
        RVector<string?> texts => $"as.character({Vector(texts.Values.Select(Text))})",
        _ => "NULL",
    };

    private static string Item(string name, RValue value) =>
        name.Length > 0 ? $"\n  {name} = {Literal(value)}" : $"\n  {Literal(value)}";

    private static string Vector(IEnumerable<string> elements) =>
        $"c({string.Join(",\n    ", elements.Chunk(12).Select(line => string.Join(", ", line)))})";

    private static string Number(double? number) => number is { } value ? Words.Exact(value) : "NA";

    private static string Text(string? text) => $"\"{string.Concat(text!.EnumerateRunes().Select(Escape))}\"";

    private static string Escape(Rune letter) => letter.IsAscii && IsHarmless((char)letter.Value)
        ? letter.ToString()
        : string.Create(CultureInfo.InvariantCulture, $"\\U{{{Math.Max(letter.Value, 1):x}}}");

    private static bool IsHarmless(char letter) => char.IsAsciiLetterOrDigit(letter) || " .,:_+-=[]".Contains(letter);
}
