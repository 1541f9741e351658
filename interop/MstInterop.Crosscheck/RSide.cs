using System.Globalization;
using MstInterop.Analysis;
using MstInterop.R;

namespace MstInterop.Crosscheck;

/// <summary>The R half of a cross-check: its code, and the rows and settings that it gets as data.</summary>
internal static class RSide
{
    /// <summary>Defines <c>crosscheck(input)</c> and the functions behind it.</summary>
    public static string Functions => string.Join('\n', ((string[])["kaplan_meier.R", "cure_model.R", "smcure.R", "crosscheck.R"]).Select(typeof(RSide).Assembly.ReadText));

    /// <summary>R gets the rows unsorted and their times unmerged, so that it checks those steps too.</summary>
    public static RList Input(SurvivalData data, Comparison comparison)
    {
        var options = comparison.Options;
        var prepared = PreparedGroups.Of(data, options);
        var (used, design) = (prepared.Rows, prepared.Design);
        var (terms, profiles) = (design.Terms, options.IsAdjusted ? design.Resolve(options, prepared.Samples.Pooled).Targets.Profiles : []);
        static RValue Numbers(IEnumerable<double> values) => RValue.Numbers(values.Select(value => (double?)value));
        static RValue Optional(double? value) => value is null ? RValue.Null : RValue.Numbers(value);
        return RValue.List(
            ("time", Numbers(used.Times)),
            ("status", Numbers(used.Events.Select(isEvent => isEvent ? 1.0 : 0))),
            ("group", Numbers(used.Groups!.Codes.Select(code => used.Groups.Levels[code] == comparison.Groups[0].Label ? 1.0 : 2))),
            ("labels", RValue.Texts(comparison.Groups.Select(group => group.Label))),
            ("covariates", RValue.List(design.Columns().Select(column => ("", Numbers(column))))),
            ("incidence", Numbers(terms.Incidence.Select(column => column + 1.0))),
            ("latency", Numbers(terms.Latency.Select(column => column + 1.0))),
            ("terms", RValue.Texts(comparison.Models.Take(1).SelectMany(model => model.Coefficients).Select(OurSide.Term))),
            ("profiles", RValue.List(profiles.Select(profile => ("", Numbers(profile))))),
            ("variance", RValue.Texts(Words.Name(options.Variance))),
            ("level", RValue.Numbers(options.Level)),
            ("alternative", RValue.Texts(Words.Name(options.Alternative, '-'))),
            ("null", RValue.Numbers(options.NullValue)),
            ("landmark", Optional(options.Landmark)),
            ("horizon", Optional(options.RmstHorizon)),
            ("utility", RValue.Numbers(options.Utility?.Cure ?? 0, options.Utility?.Time ?? 0)));
    }

    public static RResult Run(IRSession session, RList input, TimeSpan? timeout, CancellationToken cancellation) =>
        session.Evaluate($"{Functions}\ncrosscheck(input)", RValue.List(("input", input)), timeout, cancellation);

    /// <summary>A script that needs nothing but R. It holds the data as literals, with every character of a label escaped that is not plainly harmless.</summary>
    public static string Script(RList input) => $$"""
        # The R side of mst crosscheck {{Release.Version}}. Run it with Rscript; it needs the survival package, and uses smcure if installed.
        # It holds the rows that were analysed, so share it as you would the data.

        {{Functions}}
        input <- {{Literal(input)}}

        result <- crosscheck(input)
        cat(paste(names(result$versions), result$versions), sep = "\n")
        for (name in names(result$values)) {
          if (length(result$values[[name]]) == 1) cat(name, format(result$values[[name]], digits = 15), "\n")
        }

        """;

    private static string Literal(RValue value) => value switch
    {
        RList list => $"list({string.Join(',', list.Items.Select(item => $"\n  {(item.Name.Length > 0 ? $"{item.Name} = " : "")}{Literal(item.Value)}"))})",
        RVector<double?> numbers => $"as.numeric({Vector(numbers.Values.Select(number => Words.Exact(number!.Value)))})",
        RVector<string?> texts => $"as.character({Vector(texts.Values.Select(text => $"\"{string.Concat(text!.EnumerateRunes().Select(Escape))}\""))})",
        _ => "NULL",
    };

    private static string Vector(IEnumerable<string> elements) => $"c({string.Join(",\n    ", elements.Chunk(12).Select(line => string.Join(", ", line)))})";

    private static string Escape(System.Text.Rune letter) =>
        letter.IsAscii && (char.IsAsciiLetterOrDigit((char)letter.Value) || " .,:_+-=".Contains((char)letter.Value))
            ? letter.ToString()
            : string.Create(CultureInfo.InvariantCulture, $"\\U{{{Math.Max(letter.Value, 1):x}}}");
}
