using System.Text.RegularExpressions;

namespace MstInterop;

/// <summary>One variable as a term uses it: function(variable + shift) ^ power.</summary>
/// <param name="Text">As the user wrote it.</param>
/// <param name="Variable">The column's name.</param>
internal sealed record TermFactor(string Text, string Variable)
{
    public string Function { get; init; } = "";

    public double Shift { get; init; }

    public double Power { get; init; } = 1;

    public bool IsPlain => this is { Function: "", Shift: 0, Power: 1 };

    public double Of(double value)
    {
        var inner = Function switch
        {
            "log" => Math.Log(value + Shift),
            "log2" => Math.Log2(value + Shift),
            "log10" => Math.Log10(value + Shift),
            "sqrt" => Math.Sqrt(value + Shift),
            "exp" => Math.Exp(value + Shift),
            _ => value + Shift,
        };
        return Power == 1 ? inner : Power == 2 ? inner * inner : Math.Pow(inner, Power);
    }
}

/// <summary>Reads an item of a list of covariates, such as age, age^2, log(nodes+1) or age:sex.</summary>
internal static partial class TermSyntax
{
    private const string Number = @"(?:\d+\.?\d*|\.\d+)";

    /// <summary>
    /// The factors of a product. At every step a column with that exact name wins. What fits no column is read as far
    /// as it goes, so that an error names the variable that is missing.
    /// </summary>
    public static ImmutableArray<TermFactor> Parse(string text, Func<string, bool> isColumn)
    {
        if (!MayBeTerm(text) || isColumn(text))
        {
            return [new(text, text)];
        }

        if (text.Split('*', StringSplitOptions.TrimEntries) is [var first, var second] && isColumn(first)
            && isColumn(second))
        {
            throw Refusal.OfOption(
                $"The term {Words.Quote(text)} could mean a product, or that and both its parts. Write "
                    + $"{Words.Quote($"{first}:{second}")} for the product, and list the parts too.");
        }

        static bool IsName(string name) => name != "" && !name.AsSpan().ContainsAny(":^()") && !Shifted().IsMatch(name);
        return Product(text, isColumn) ?? Product(text, name => isColumn(name) || IsName(name)) ?? [new(text, text)];
    }

    public static bool MayBeTerm(string text) => text.AsSpan().ContainsAny(":^(*");

    /// <summary>Every column that some items may need, before the table's own are known.</summary>
    public static IEnumerable<string> Candidates(IEnumerable<string> items) =>
        items.SelectMany(item => Parse(item, _ => false).Select(factor => factor.Variable).Prepend(item)).Distinct();

    private static ImmutableArray<TermFactor>? Product(string text, Func<string, bool> isColumn)
    {
        if (Factor(text.Trim(), isColumn) is { } only)
        {
            return [only];
        }

        // A name may hold a colon, so the longest first factor is tried first.
        for (var colon = text.LastIndexOf(':'); colon > 0; colon = text.LastIndexOf(':', colon - 1))
        {
            if (Factor(text[..colon].Trim(), isColumn) is { } head)
            {
                return Product(text[(colon + 1)..], isColumn) is { } rest ? [head, .. rest] : null;
            }
        }

        return null;
    }

    private static TermFactor? Factor(string text, Func<string, bool> isColumn)
    {
        if (isColumn(text))
        {
            return new(text, text);
        }

        if (Raised().Match(text) is { Success: true } raised)
        {
            var power = NumberIn(raised);
            var root = Factor(raised.Groups["inner"].Value, isColumn);
            return root is { Power: 1 } && power != 0 ? root with { Text = text, Power = power } : null;
        }

        if (Called().Match(text) is not { Success: true } call)
        {
            return null;
        }

        // R's I() only protects what is inside it.
        var (function, inner) = (call.Groups["function"].Value, call.Groups["inner"].Value);
        var shifted = Shifted().Match(inner);
        TermFactor? factor =
            shifted.Success && isColumn(shifted.Groups["inner"].Value) && !isColumn(inner)
                ? new(text, shifted.Groups["inner"].Value) { Shift = NumberIn(shifted) }
                : Factor(inner, isColumn);
        return function is "" or "I" ? factor is null ? null : factor with { Text = text }
            : factor is { Function: "", Power: 1 } ? factor with { Text = text, Function = function }
            : null;
    }

    private static double NumberIn(Match match) =>
        Words.TryParse(match.Groups["number"].Value.Replace(" ", "", StringComparison.Ordinal), out var x) ? x : 0;

    [GeneratedRegex($@"^(?<inner>.*?)\s*\^\s*(?<number>-?{Number})$")]
    private static partial Regex Raised();

    [GeneratedRegex(@"^(?<function>log|log2|log10|sqrt|exp|I|)\s*\(\s*(?<inner>.*?)\s*\)$")]
    private static partial Regex Called();

    [GeneratedRegex($@"^(?<inner>.*?)\s*(?<number>[-+] *{Number})$")]
    private static partial Regex Shifted();
}
