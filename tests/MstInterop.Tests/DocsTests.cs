using System.Text.RegularExpressions;

namespace MstInterop.Tests;

/// <summary>Every example in the README and the docs is run: here, or by the CI script that holds the same text.</summary>
public class DocsTests : Scratch
{
    public static TheoryData<string> Pages => ["README.md", .. Directory.GetFiles(Path.Combine(Needs.Root, "docs"), "*.md", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Needs.Root, path))];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Examples_work_and_links_lead_somewhere(string page)
    {
        var path = Path.Combine(Needs.Root, page);
        var text = File.ReadAllText(path);
        foreach (Match link in Regex.Matches(text, @"\]\((?!http)([^)#]+)(?:#([^)]+))?\)"))
        {
            var headings = File.ReadLines(Path.Combine(Path.GetDirectoryName(path)!, link.Groups[1].Value)).Where(line => line.StartsWith('#'));
            Assert.Contains(link.Groups[2].Value, headings.Select(line => line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Replace(".", "")).Append(""));
        }

        Directory.CreateDirectory(At("examples"));
        Array.ForEach(Directory.GetFiles(Needs.Example("")), file => File.Copy(file, At($"examples/{Path.GetFileName(file)}")));
        var runByCi = string.Join('\n', Directory.GetFiles(Path.Combine(Needs.Root, ".ci")).Concat(Directory.GetFiles(At("examples"))).Select(File.ReadAllText));
        foreach (Match block in Regex.Matches(text, "^```(\\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline))
        {
            var (language, code) = (block.Groups[1].Value, block.Groups[2].Value);
            if (language == "sh")
            {
                Assert.All(code.Split('\n', StringSplitOptions.RemoveEmptyEntries), line => Run(line, runByCi));
            }
            else if (language != "console")
            {
                Assert.Contains(code, language == "text" ? Ran.Mst("compare", Colon).Output : runByCi);
            }
        }
    }

    private void Run(string line, string runByCi)
    {
        if (line.Split(' ') is not ["mst", .. var arguments])
        {
            Assert.Contains(line, runByCi);
        }
        else if (arguments[0] != "crosscheck" || Needs.HasR("survival"))
        {
            var start = Ran.MstProcess(arguments);
            start.WorkingDirectory = Folder;
            var ran = Ran.Process(start);
            Assert.True(ran.Code == 0, $"{line}\n{ran.Error}");
        }
    }
}
