using System.Text.RegularExpressions;
using MstInterop.Reports.Layout;

namespace MstInterop.Tests.Warnings;

/// <summary>Runs the table of cases, and holds it and the declared codes to the warnings in the source.</summary>
public class WarningTests : Scratch
{
    /// <summary>
    /// A warning is made from its code and then its words, by a constructor or by Findings.Warn. Where another record
    /// is taken for one, name its type or its first argument.
    /// </summary>
    private const string Made = """(?:\bnew|new AnalysisWarning|\bWarn)\(\s*"(?!mst")([a-z_]+)",""";

    public static TheoryData<string> Names(bool needsR) =>
        [.. WarningCase.All.Where(each => each.NeedsR == needsR).Select(each => each.Name)];

    [Theory]
    [MemberData(nameof(Names), false)]
    public void It_fires_with_its_whole_message_and_not_just_across_its_threshold(string name) => Check(name);

    [SkippableTheory]
    [Trait("Category", "Slow")]
    [MemberData(nameof(Names), true)]
    public void A_warning_that_needs_R_fires_with_its_whole_message_and_not_nearby(string name)
    {
        Needs.R("survival");
        Check(name);
    }

    /// <summary>The command also knows which flags were typed, which a program's options do not show.</summary>
    [Fact]
    public void A_program_is_warned_of_the_idle_settings_that_it_changed()
    {
        var options = new CompareOptions
        {
            Permutations = 0,
            Variance = VarianceMethod.Sandwich,
            Bootstrap = 5,
            BootstrapScheme = BootstrapScheme.ByStatus,
            InnerBootstrap = 5,
            TwoSided = TwoSidedRule.Absolute,
        };
        Assert.Equal(
            ["variance", "bootstrap", "bootstrap_scheme", "inner_bootstrap", "two_sided"],
            options.Warnings().Select(warning => Regex.Match(warning.Remedy!.Template, "{(.*)}").Groups[1].Value));
        var idle = new CompareOptions { Target = PropensityTarget.First, Smr = 2, Discount = 0.1 };
        Assert.Equal(3, idle.Warnings().Length);
        Assert.Empty(new CompareOptions { Permutations = 0 }.Warnings());
        Assert.Single(new FitOptions { Variance = VarianceMethod.Sandwich, Bootstrap = 5 }.Warnings());
    }

    [Fact]
    public void Every_place_in_the_source_that_warns_has_a_case()
    {
        var cases = WarningCase.All.CountBy(each => each.Code).ToDictionary();
        var places = CodesInSource().CountBy(code => code).ToDictionary();
        Assert.Empty(places.Where(code => cases.GetValueOrDefault(code.Key) < code.Value).Select(code => code.Key));
        Assert.Empty(cases.Keys.Except(places.Keys));
    }

    [Fact]
    public void The_declared_codes_are_those_in_the_source() =>
        Assert.Equal(CodesInSource().Distinct().Order(), WarningKinds.GravestFirst.Select(kind => kind.Code).Order());

    /// <summary>Once for each place that makes a warning.</summary>
    private static IEnumerable<string> CodesInSource() =>
        from folder in (string[])["src", "interop"]
        from path in Directory.EnumerateFiles(Path.Combine(Needs.Root, folder), "*.cs", SearchOption.AllDirectories)
        let source = File.ReadAllText(path)
        where Regex.IsMatch(source, @"Warning|\bWarn\(|\bSubgroup\b")
        from made in Regex.Matches(source, Made)
        select made.Groups[1].Value;

    private void Check(string name)
    {
        var pair = WarningCase.All.Single(each => each.Name == name);
        var fires = pair.Fires.In(Directory.CreateDirectory(At("fires")).FullName);
        var near = pair.Near.In(Directory.CreateDirectory(At("near")).FullName);
        var expected = pair.Says(fires.Json);
        Assert.NotEmpty(expected.Except(pair.Instead));
        AreSame(expected, fires.Messages(pair.Code), "fires");
        AreSame(pair.Instead, near.Messages(pair.Code), "is near");
        if (pair.Across is var (figure, threshold))
        {
            double[] ratios = [figure(fires.Json) / threshold, figure(near.Json) / threshold];
            Assert.InRange(1, ratios.Min(), ratios.Max());
            Assert.All(ratios, ratio => Assert.InRange(ratio, 0.5, 1.8));
        }
    }

    private static void AreSame(string[] expected, string[] found, string run) => Assert.True(
        expected.SequenceEqual(found),
        $"The run that {run} should say:\n{string.Join('\n', expected)}\nIt says:\n{string.Join('\n', found)}");
}
