using System.Text.Json;
using System.Text.Json.Nodes;
using MstInterop.Core;

namespace MstInterop;

/// <summary>The commands that take a setting.</summary>
[Flags]
internal enum Takers
{
    None = 0,
    Compare = 1,
    Fit = 2,
    Models = 4,

    /// <summary>A study of a scenario, which stores the setting among its own.</summary>
    Simulate = 8,

    /// <summary>A study of pilot data.</summary>
    Pilot = 16,
    Analyses = Compare | Fit | Models,
    AnyStudy = Simulate | Pilot,
    Readers = Analyses | Pilot,
}

/// <summary>What a setting is about. Help lists the settings in this order.</summary>
internal enum Topic
{
    Groups,
    Table,
    Model,
    Design,
    Question,
    Tests,
    Inference,
}

/// <summary>The headings of the topics.</summary>
internal static class Topics
{
    public static string Title(this Topic topic) => topic switch
    {
        Topic.Groups => "Groups",
        Topic.Table => "Reading the table",
        Topic.Model => "Covariates and models",
        Topic.Design => "The study's design",
        Topic.Question => "What to estimate",
        Topic.Tests => "Tests",
        _ => "Intervals and resampling",
    };
}

/// <summary>How a setting's value is typed on a command line; see <see cref="SettingText"/>.</summary>
internal enum Form
{
    /// <summary>It has no flag of its own.</summary>
    None,
    Switch,
    Text,
    Number,
    Whole,
    Choice,

    /// <summary>A list with commas, whose flag may also be repeated.</summary>
    Names,

    /// <summary>One text for each time that the flag is given.</summary>
    Texts,

    /// <summary>A list that is stored as it was typed, in one text.</summary>
    Codes,
    TwoNumbers,
    Groups,
    Profiles,

    /// <summary>Such as A=1,B=2, which is stored as an object.</summary>
    NamedNumbers,
    Horizon,

    /// <summary>
    /// A file's name, which the front end reads. Its content is stored, with that name as <c>file</c>.
    /// </summary>
    File,
}

/// <summary>All that is said of one setting. Its flag, help, storage and refusals follow from this.</summary>
/// <param name="Name">Its name in JSON, and in a <see cref="Remedy"/>.</param>
/// <param name="Form">How its value is typed.</param>
/// <param name="Placeholder">What stands for that value in help.</param>
/// <param name="Help">Its line of help, worded as a remedy is. A default is added, unless the line has one.</param>
internal sealed record Declaration(string Name, Form Form, string Placeholder, string Help)
{
    public string Flag => FlagOf(Name);

    public string? Alias { get; init; }

    public Topic Topic { get; init; }

    public Takers TakenBy { get; init; }

    public string[] Choices { get; init; } = [];

    /// <summary>A reader's default. An analysis's is that of its options' property.</summary>
    public string? Usual { get; init; }

    public bool IsStored { get; init; } = true;

    /// <summary>The settings that it does not go with, each as a name or as name=value, and the reason.</summary>
    public (string Other, string Reason)[] Excludes { get; init; } = [];

    /// <summary>The setting that it acts on, and cannot do without.</summary>
    public string? Requires { get; init; }

    /// <summary>What the estimator must be able to do for it, and the name of that.</summary>
    public (Func<Estimator, bool> Has, string Trait)? Needs { get; init; }

    /// <summary>
    /// When it counts as set, and how a refusal then names it, if not whenever it has left its default.
    /// </summary>
    public (Func<AnalysisOptions, bool> When, string Phrase)? Counts { get; init; }

    /// <summary>Whether some options have a property for it. A reader's setting has none.</summary>
    public Func<AnalysisOptions, bool> IsIn { get; init; } = _ => false;

    public Func<AnalysisOptions, JsonNode?> Get { get; init; } = _ => null;

    /// <summary>The options with its value from an object of settings.</summary>
    public Func<AnalysisOptions, JsonNode, AnalysisOptions> Set { get; init; } = (options, _) => options;

    public static string FlagOf(string name) => $"--{name.Replace('_', '-')}";

    /// <summary>Its help with its default among some options, and other settings as a front end names them.</summary>
    public string HelpWith(AnalysisOptions defaults, Func<Setting, string> naming)
    {
        var usual = Usual ?? (IsIn(defaults) ? Get(defaults) : null);
        var isShown = usual?.GetValueKind() is JsonValueKind.String or JsonValueKind.Number;
        return new Remedy(Help).WordedBy(naming) + (isShown && !Help.Contains('[') ? $" [default: {usual}]" : "");
    }
}
