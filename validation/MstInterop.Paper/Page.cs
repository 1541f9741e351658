namespace MstInterop.Paper;

/// <summary>A Markdown page.</summary>
internal sealed class Page(string title)
{
    private readonly List<string> blocks = [$"# {title}"];

    public static string Share(double? share) => $"{100 * share:F1}";

    public Page Heading(string text) => Text($"## {text}");

    public Page Text(string text)
    {
        blocks.Add(text);
        return this;
    }

    public Page Table(string[] header, IEnumerable<string[]> rows) =>
        Text(
            string.Join(
                '\n',
                rows.Prepend([.. header.Select(_ => "---")])
                    .Prepend(header)
                    .Select(row => $"| {string.Join(" | ", row)} |")));

    public override string ToString() => string.Join("\n\n", blocks) + "\n";
}
