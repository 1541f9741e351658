namespace MstInterop.R;

/// <summary>
/// Which start-up files a back end lets R read. Left alone, R takes the working folder's <c>.Rprofile</c> and
/// <c>.Renviron</c> in place of the user's own, and so runs code that may have come with the data. They are passed
/// over unless the environment variable <c>MST_R_PROJECT_PROFILE</c> is 1.
/// </summary>
public sealed class RStartup
{
    private const string OptIn = "MST_R_PROJECT_PROFILE";

    private readonly List<string> skipped = [];

    internal RStartup(ISystemView system, bool? useProjectProfile)
    {
        if (useProjectProfile ?? system.Variable(OptIn)?.Trim().ToLowerInvariant() is "1" or "true" or "yes")
        {
            return;
        }

        // A file that the user names is asked for. Outside Windows, an empty name asks for no profile at all.
        var profile = system.Variable("R_PROFILE_USER");
        if (profile is null || (profile is "" && system.Kind == SystemKind.Windows))
        {
            PassOver(system, ".Rprofile", "R_PROFILE_USER");
        }

        if (system.Variable("R_ENVIRON_USER") is null or "")
        {
            PassOver(system, ".Renviron", "R_ENVIRON_USER");
        }
    }

    /// <summary>The environment variables to set before R starts.</summary>
    public ImmutableDictionary<string, string> Variables { get; private set; } = [];

    /// <summary>The choice for an R that is about to start in the working folder.</summary>
    /// <param name="useProjectProfile">Whether to read the folder's files. Null leaves it to the environment.</param>
    public static RStartup InWorkingFolder(bool? useProjectProfile = null) => new(ThisSystem.View, useProjectProfile);

    /// <summary>As <see cref="RProtocol.DecodeResponse"/>, but a missing package names the skipped files.</summary>
    /// <param name="response">What the function of <see cref="RProtocol.ServerCode"/> returned.</param>
    /// <exception cref="RException">R raised an error or lacks a package, or the bytes are no response.</exception>
    public RResult DecodeResponse(byte[] response)
    {
        try
        {
            return RProtocol.DecodeResponse(response);
        }
        catch (RException error) when (error.IsMissingSoftware && skipped.Count > 0)
        {
            throw new RException(
                $"{error.Message} R did not read the working folder's {string.Join(" and ", skipped)}. If the project "
                    + $"has its own library, as with renv, and you trust it, set the environment variable {OptIn}=1.",
                isMissingSoftware: true);
        }
    }

    private void PassOver(ISystemView system, string file, string variable)
    {
        // It is set whatever the folder shows, as R also reads names such as .Renviron.x64. On Windows, R would expand
        // a tilde before it knows its home.
        Variables = Variables.Add(variable, $"{(system.Kind == SystemKind.Windows ? system.HomeFolder : "~")}/{file}");
        var isHome = system.WorkingFolder.TrimEnd('/', '\\') == system.HomeFolder.TrimEnd('/', '\\');
        if (!isHome && system.HasFile($"{system.WorkingFolder}/{file}"))
        {
            skipped.Add(file);
        }
    }
}
