using System.Text.RegularExpressions;

namespace MstInterop.Tests;

/// <summary>Every example in the README and the docs is run: here, or by a CI script with the same text.</summary>
public class DocsTests : Scratch
{
    /// <summary>docfx checks the pages of the API reference itself.</summary>
    public static TheoryData<string> Pages
    {
        get
        {
            var docs = Directory.GetFiles(Path.Combine(Needs.Root, "docs"), "*.md", SearchOption.AllDirectories)
                .Where(path => Path.GetFileName(Path.GetDirectoryName(path)) != "api");
            return ["README.md", .. docs.Select(path => Path.GetRelativePath(Needs.Root, path))];
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    [Trait("Category", "Slow")]
    public void Examples_work_and_links_lead_somewhere(string page)
    {
        var path = Path.Combine(Needs.Root, page);
        var text = File.ReadAllText(path);
        CheckLinks(text, Path.GetDirectoryName(path)!);
        CheckExamples(text);
    }

    private static void CheckLinks(string text, string folder)
    {
        foreach (Match link in Regex.Matches(text, @"\]\((?!http)(?<file>[^)#]+)(?:#(?<anchor>[^)]+))?\)"))
        {
            var target = Path.Combine(folder, link.Groups["file"].Value);
            var anchors = File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor);

            // A link to the whole file has an empty anchor.
            Assert.Contains(link.Groups["anchor"].Value, anchors.Append(""));
        }
    }

    private static string Anchor(string heading) =>
        heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Replace(".", "").Replace("'", "");

    private void CheckExamples(string text)
    {
        Directory.CreateDirectory(At("examples"));
        foreach (var file in Directory.GetFiles(Needs.Example("")))
        {
            File.Copy(file, At($"examples/{Path.GetFileName(file)}"));
        }

        var scripts = Directory.GetFiles(Path.Combine(Needs.Root, ".ci")).Concat(Directory.GetFiles(At("examples")));
        var runByCi = string.Join('\n', scripts.Select(File.ReadAllText));
        var printed = "";
        const string FencedBlock = "^```(?<language>\\w+)\n(?<code>.*?)^```";
        foreach (Match block in Regex.Matches(text, FencedBlock, RegexOptions.Multiline | RegexOptions.Singleline))
        {
            var language = block.Groups["language"].Value;
            var code = block.Groups["code"].Value;
            if (language == "sh")
            {
                var lines = code.Split('\n', StringSplitOptions.RemoveEmptyEntries);
                printed = string.Concat(lines.Select(line => Run(line, runByCi)));
            }
            else if (language is not ("console" or "mermaid"))
            {
                Assert.Contains(code.TrimEnd(), language == "text" ? printed : runByCi);
            }
        }
    }

    /// <summary>What the line prints, if it is run here.</summary>
    private string Run(string line, string runByCi)
    {
        if (line.Replace("'", "").Split(' ') is not ["mst", .. var arguments])
        {
            Assert.Contains(line, runByCi);
        }
        else if (arguments[0] != "crosscheck" || Needs.HasR("survival"))
        {
            var start = Ran.MstProcess(arguments);
            start.WorkingDirectory = Folder;
            var ran = Ran.Process(start);
            Assert.True(ran.Code == 0, $"{line}\n{ran.Error}");
            return ran.Output;
        }

        return "";
    }
}
