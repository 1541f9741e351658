extern alias cli;

using MstInterop.Tests.Approved;
using Of = cli::MstInterop;

namespace MstInterop.Tests.Declared;

/// <summary>Writes the Python package's functions from the declared settings, and holds the package to them.</summary>
public class PythonSignatureTests
{
    private const int Width = 120;

    private static readonly Argument Frame =
        new("frame", "Table", "A DataFrame, or the name of a file in any format that the command reads");

    private static readonly Argument By = new("by", "str | None", "One analysis for each value of this column");

    private static readonly Argument[] OfStudy =
    [
        new("setting", "str | None", "One of the paper's settings: I.1 to I.9, or II.1 to II.3"),
        new("scenario", "Scenario | None", "A scenario of your own, as a file or as its content"),
        new("sizes", "tuple[int, int] | None", "The groups' sizes [default: the scenario's]"),
        new("repetitions", "int | None", "The number of simulated trials [default: 1000]"),
    ];

    private static readonly Argument[] OfPower =
    [
        new("power", "float | None", "Find the sizes for this power, in the ratio of ``sizes``"),
        new("max_size", "int | None", "The largest first group to try [default: 5000]"),
    ];

    [Fact]
    public void The_functions_have_every_declared_setting()
    {
        var pilot = new Argument("frame", "Table | None", "Pilot data, in place of a setting or a scenario");
        string[] lines =
        [
            "\"\"\"The analyses and studies. PythonSignatureTests writes this file from the declared settings.\"\"\"",
            "",
            "from __future__ import annotations",
            "",
            "from typing import Literal, Mapping",
            "",
            "from ._analysis import Result, analyse",
            "from ._studies import Study, study",
            "from ._types import ByColumn, Labels, Number, Profiles, Scenario, Table",
            .. Function(
                "compare", "Compare groups' cure fractions and MSTs.", Frame, [.. Taken(Of.Takers.Compare), By]),
            .. Function("fit", "Fit one mixture cure model to all rows.", Frame, [.. Taken(Of.Takers.Fit), By]),
            .. Function(
                "models", "Fit every parametric family to each group.", Frame, [.. Taken(Of.Takers.Models), By]),
            .. Function("simulate", "Measure bias and coverage.", null, [.. OfStudy, .. Taken(Of.Takers.Simulate)]),
            .. Function(
                "power", "Find the power, or the sizes for a power.", pilot,
                [.. OfStudy, .. OfPower, .. Taken(Of.Takers.Pilot)]),
        ];
        Approval.Check(Path.Combine(Needs.Root, "interop", "python", "src", "mstinterop", "_declared.py"), lines);
    }

    private static IEnumerable<Argument> Taken(Of.Takers command) =>
        from setting in Of.ReaderSettings.All.Concat(Of.AnalysisSettings.All)
        where setting.Form != Of.Form.None && setting.TakenBy.HasFlag(command)
        orderby setting.Topic
        let defaults = command == Of.Takers.Models ? new SurveyOptions() : (AnalysisOptions)new CompareOptions()
        select new Argument(setting.Name, TypeOf(setting), setting.HelpWith(defaults, InPython));

    private static string InPython(Setting setting) =>
        setting.Value is null ? $"``{setting.Name}``" : $"``{setting.Name}=\"{setting.Value}\"``";

    private static string TypeOf(Of.Declaration setting) =>
        setting.Form == Of.Form.Switch ? "bool" : setting.Form switch
        {
            Of.Form.Text => "str",
            Of.Form.Number => "Number",
            Of.Form.Whole => "int",
            Of.Form.Choice => $"Literal[{string.Join(", ", setting.Choices.Select(choice => $"\"{choice}\""))}]",
            Of.Form.Names or Of.Form.Groups => "Labels",
            Of.Form.Texts or Of.Form.Codes => "Labels | ByColumn",
            Of.Form.TwoNumbers => "tuple[float, float]",
            Of.Form.Profiles => "Profiles",
            Of.Form.NamedNumbers => "Mapping[str, float]",
            Of.Form.Horizon => "Number | Literal[\"auto\"]",
            _ => "Table",
        } + " | None";

    private static IEnumerable<string> Function(string name, string summary, Argument? first, Argument[] named)
    {
        var isStudy = name is "simulate" or "power";
        Argument[] positional = first is null ? [] : [first];
        return
        [
            "",
            "",
            $"def {name}(",
            .. positional.SelectMany(argument => argument.Declared),
            "    *,",
            .. named.SelectMany(argument => argument.Declared),
            $") -> {(isStudy ? "Study" : "Result")}:",
            $"    \"\"\"{summary}",
            "",
            "    Args:",
            .. positional.Concat(named).SelectMany(argument => Wrapped($"        {argument.Name}: {argument.Help}.")),
            "    \"\"\"",
            $"    return {(isStudy ? "study" : "analyse")}(\"{name}\", locals())",
        ];
    }

    private static string[] Wrapped(string line) => line.Length > Width && line.LastIndexOf(' ', Width) is var end
        ? [line[..end], .. Wrapped($"           {line[end..]}")]
        : [line];

    private sealed record Argument(string Name, string Type, string Help)
    {
        public string[] Declared => $"    {Name}: {Type}{Default}," is { Length: <= Width } line
            ? [line]
            : $"    {Name}: {Type.Replace("[", "[\n        ").Replace("]", ",\n    ]")}{Default},".Split('\n');

        private string Default =>
            Type == "bool" ? " = False" : Type.EndsWith("None", StringComparison.Ordinal) ? " = None" : "";
    }
}
