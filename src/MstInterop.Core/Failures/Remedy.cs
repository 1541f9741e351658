using System.Text;

namespace MstInterop;

/// <summary>What to do about a warning or a failure. Each front end words it with its own names for settings.</summary>
/// <param name="Template">
/// Sentences in which <c>{name}</c> or <c>{name=value}</c> stands for a setting, by its name in JSON.
/// <c>{{</c> stands for a brace.
/// </param>
public sealed record Remedy(string Template)
{
    /// <summary>A user's text as part of a template, in which nothing is taken for a setting.</summary>
    /// <param name="text">Any text.</param>
    public static string Literal(string text) => text.Replace("{", "{{", StringComparison.Ordinal);

    /// <summary>The sentences, with settings named as a front end names them.</summary>
    /// <param name="naming">Spells a setting.</param>
    public string WordedBy(Func<Setting, string> naming)
    {
        var worded = new StringBuilder();
        for (var at = 0; at < Template.Length; at++)
        {
            if (Template.AsSpan(at).StartsWith("{{"))
            {
                worded.Append(Template[at++]);
            }
            else if (Template[at] == '{' && Template.IndexOf('}', at) is > 0 and var end)
            {
                var parts = Template[(at + 1)..end].Split('=', 2);
                worded.Append(naming(new(parts[0], parts.ElementAtOrDefault(1))));
                at = end;
            }
            else
            {
                worded.Append(Template[at]);
            }
        }

        return worded.ToString();
    }

    /// <summary>A whole message: what was seen, and then this remedy.</summary>
    /// <param name="seen">Sentences, or nothing.</param>
    /// <param name="naming">Spells a setting.</param>
    public string After(string seen, Func<Setting, string> naming) => $"{seen} {WordedBy(naming)}".TrimStart();

    /// <inheritdoc/>
    public override string ToString() => WordedBy(Setting.InCSharp);
}
