using System.Text.Json.Nodes;
using MstInterop.Core;

namespace MstInterop.Web;

/// <summary>
/// What the form sent: a command, a file, and for each setting the texts that a command line would give.
/// </summary>
internal sealed class Request(JsonNode sent)
{
    private string? unparsed;

    public string Command => sent.Text("command");

    public string File => sent.Text("file");

    public bool IsWindows => sent.Flag("isWindows");

    public bool IsPlainCsv => sent.Flag("isPlain");

    public List<(Declaration Setting, string[] Texts)> Typed { get; } =
    [
        .. from setting in Fields.All
           let texts = sent.Need("settings").Texts(setting.Name)
           where !texts.IsEmpty
           select (setting, texts.ToArray()),
    ];

    public JsonObject Settings => Parsed(Typed);

    public AnalysisOptions Options => SettingValues.OfTyped(Settings, Defaults);

    private AnalysisOptions Defaults => Command switch
    {
        "fit" => new FitOptions(),
        "models" => new SurveyOptions(),
        _ => new CompareOptions(),
    };

    /// <summary>
    /// The field that a failure is about: one that cannot be parsed, or that its remedy names, or that fails in that
    /// way by itself, or whose value it quotes first.
    /// </summary>
    public string? FieldOf(Failure failure)
    {
        var named = failure.NamedSettings().ConvertAll(setting => setting.Name);
        var typed = Typed.ConvertAll(each => each.Setting.Name);
        var quoted =
            from each in Typed
            from text in each.Texts.Concat(Code.Items(each.Texts))
            let place = failure.Seen.IndexOf(Words.Quote(text), StringComparison.Ordinal)
            where place >= 0
            orderby place
            select each.Setting.Name;
        return unparsed
            ?? named.Find(typed.Contains)
            ?? Typed.Where(each => FailsAlone(each, failure)).Select(each => each.Setting.Name).FirstOrDefault()
            ?? quoted.Concat(named).FirstOrDefault();
    }

    private JsonObject Parsed(IEnumerable<(Declaration Setting, string[] Texts)> typed)
    {
        var settings = new JsonObject();
        foreach (var (setting, texts) in typed)
        {
            unparsed = setting.Name;
            SettingText.Parse(setting, texts, Fields.Naming(new(setting.Name)), settings);
        }

        unparsed = null;
        return settings;
    }

    private bool FailsAlone((Declaration, string[]) typed, Failure failure)
    {
        try
        {
            SettingValues.OfTyped(Parsed([typed]), Defaults).Validate();
            return false;
        }
        catch (MstException error)
        {
            return error.Failure.Seen == failure.Seen;
        }
    }
}
