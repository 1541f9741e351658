extern alias cli;

using System.CommandLine;
using cli::MstInterop.Cli;
using cli::MstInterop.Cli.Help;
using MstInterop.Reports.Layout;
using MstInterop.Tests.Approved;
using Settings = cli::MstInterop.AnalysisSettings;

namespace MstInterop.Tests.Declared;

/// <summary>Holds the manual's reference pages to the declarations. MST_UPDATE_APPROVED writes them.</summary>
public class ReferenceTests
{
    [Fact]
    public void The_page_of_options_is_made_from_their_declarations()
    {
        var commands = Program.All(new(() => Stream.Null, TextWriter.Null, TextWriter.Null, false, default));
        var uses = (
            from command in commands
            from option in command.Options
            where !option.Hidden
            group (command.Name, Option: option) by (option.Name, option.Description)).ToList();
        string Row(Option option) => Cells(
            $"`{HelpPage.Typed(option)}`",
            option.Description!.Replace("<", "&lt;"),
            string.Join(", ", uses.Single(use => use.First().Option == option).Select(use => use.Name)));
        var topics =
            from topic in HelpPage.ByTopic(uses.Select(use => use.First().Option))
            orderby topic.Key == "Options"
            from line in Table(topic.Key == "Options" ? "Options of single commands" : topic.Key,
                ["Option", "Meaning", "Commands"], topic.Select(Row))
            select line;
        var excluded =
            from setting in Settings.All
            from pair in setting.Excludes
            where setting.Name != "estimator" && pair.Other != "estimator"
            group pair.Other == "groups" ? "three or more groups" : Worded($"{{{pair.Other}}}")
                by (setting.Flag, pair.Reason) into others
            select Cells($"`{others.Key.Flag}`", string.Join(", ", others), others.Key.Reason);
        Approval.Check(
            Path.Combine(Needs.Root, "docs", "options.md"),
            [
                "# Options",
                "",
                "`mst COMMAND --help` shows the same options. In R and Python their names have underscores. In a list, "
                    + "put a name that holds `,` or `=` in double quotes.",
                .. topics,
                .. Table("What cannot be combined", ["Option", "Is refused with", "Because"], excluded),
                "",
                "An option that the chosen model cannot use is refused by name too.",
            ]);
    }

    [Fact]
    public void The_page_of_warnings_is_made_from_their_declarations() => Approval.Check(
        Path.Combine(Needs.Root, "docs", "warnings.md"),
        [
            "# Warnings",
            "",
            "Each warning has a code that stays the same between releases, and a message that says what was seen and "
                + "what to do. [When to trust a result](trust.md) explains the main ones.",
            .. Table(
                "All codes, the gravest first",
                ["Code", "Meaning"],
                WarningKinds.GravestFirst.Select(kind => Cells($"`{kind.Code}`", Worded(kind.Meaning)))),
        ]);

    private static string Worded(string template) =>
        new Remedy(template).WordedBy(setting => $"`{Flags.Spell(setting)}`");

    private static string Cells(params string[] cells) =>
        $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", @"\|")))} |";

    private static string[] Table(string heading, string[] columns, IEnumerable<string> rows) =>
        ["", $"## {heading}", "", Cells(columns), Cells([.. columns.Select(_ => "---")]), .. rows];
}
