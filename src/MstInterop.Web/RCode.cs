using System.Text.Json;
using System.Text.RegularExpressions;
using static MstInterop.Web.Code;

namespace MstInterop.Web;

/// <summary>
/// The same analysis in R. It has a formula where R is sure to read the file as we did, and otherwise has the command
/// read it.
/// </summary>
internal static partial class RCode
{
    private static readonly string[] OfFormula = ["time", "event", "event_value", "group"];
    private static readonly string[] OfCovariates = ["covariates", "incidence", "latency"];

    public static string Of(Request request, AnalysisResult result)
    {
        var call = IsPlain(request, result) ? WithFormula(request, result) : ByCommand(request);
        return $"library(mstinterop)\n\n{call}\nresult";
    }

    private static bool IsPlain(Request request, AnalysisResult result)
    {
        static bool IsOneValue(Declaration setting) => ReaderSettings.All.All(each => each.Name != setting.Name)
            && (setting.Name == "time_unit"
            || setting.Form is Form.Switch or Form.Number or Form.Whole or Form.Choice or Form.Horizon);
        bool HasPlainNames(Declaration setting, string[] texts) =>
            (OfFormula.Contains(setting.Name) || OfCovariates.Contains(setting.Name))
            && Items(texts).All(item => (setting.Name == "event_value" ? PlainValue() : PlainName()).IsMatch(item));
        return request is { IsPlainCsv: true, Command: "compare" }
            && result.Source is { Rules.IsEmpty: true } source
            && result.Groups.Sum(group => group.Count) == source.RowsRead
            && result.Variables.All(variable => variable.Levels.IsEmpty)
            && OfFormula.All(name => request.Typed.Exists(each => each.Setting.Name == name))
            && request.Typed.TrueForAll(each => IsOneValue(each.Setting) || HasPlainNames(each.Setting, each.Texts));
    }

    private static string WithFormula(Request request, AnalysisResult result)
    {
        var settings = request.Settings;
        string Argument(Declaration setting) => $"{setting.Name} = " + settings[setting.Name] switch
        {
            null => "\"auto\"",
            _ when setting.Form == Form.Names => $"~ {string.Join(" + ", settings.Texts(setting.Name))}",
            var value =>
                value.GetValueKind() == JsonValueKind.String ? Quoted($"{value}") : $"{value}".ToUpperInvariant(),
        };
        var events = Items([settings.Text("event_value")]).Select(value => $"{settings["event"]} == {Quoted(value)}");
        string[] arguments =
        [
            $"Surv({settings["time"]}, {string.Join(" | ", events)}) ~ {settings["group"]}, data",
            $"groups = c({string.Join(", ", result.Groups.Select(group => Quoted(group.Label)))})",
            .. request.Typed.Select(each => each.Setting)
            .Where(each => !OfFormula.Contains(each.Name) && each.Name != "seed").Select(Argument),
            $"seed = {result.Settings.Seed}",
        ];
        return $"data <- read.csv({Quoted(request.File)}, strip.white = TRUE)\n"
            + $"result <- mst_compare(\n  {string.Join(",\n  ", arguments)}\n)";
    }

    private static string ByCommand(Request request) =>
        "result <- mst_run(c(\n  "
            + $"{string.Join(",\n  ", Arguments(request).Select(word => Quoted(word.Flag + word.Value)))}\n))";

    /// <summary>A name that R neither changes nor reserves.</summary>
    [GeneratedRegex("^(?!(if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA(_.*)?)$)"
        + "[A-Za-z][A-Za-z0-9_.]*$")]
    private static partial Regex PlainName();

    /// <summary>A value that stays the same text, whatever type R gives its column.</summary>
    [GeneratedRegex("^([0-9]|(?!(?i:t|f|true|false)$)[A-Za-z]+)$")]
    private static partial Regex PlainValue();
}
