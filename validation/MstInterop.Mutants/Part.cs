using System.Text.RegularExpressions;

namespace MstInterop.Mutants;

/// <summary>A part of the source that gets a score of its own.</summary>
/// <param name="Project">Its project.</param>
/// <param name="Files">Matches the paths of its files.</param>
internal sealed record Part(string Project, Regex Files)
{
    public static Dictionary<string, Part> All { get; } = new()
    {
        // The command has its own copy of what reads flags, and only F#'s tests reach its helper.
        ["facade"] =
            new("MstInterop", new("/src/(MstInterop/(?!ForFSharp)|Shared/(Estim|Settings/(?!Reader|SettingText)))")),
        ["sentences"] = new("MstInterop.Reports", new("/src/MstInterop.Reports/(Analyses|Studies|Origins)/")),
        ["core"] = new("MstInterop.Core", new("/src/MstInterop.Core/(?!.*(Lane|Kernel))")),
    };
}
