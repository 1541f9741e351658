namespace MstInterop.R;

/// <summary>Says what to install, in the terms of the user's system.</summary>
internal static class MissingSoftware
{
    public static RException NoRscript(ISystemView system) => NoR(system, system.Kind switch
    {
        SystemKind.Windows => "there is no Rscript.exe under R_HOME, on PATH, in the registry or in Program Files",
        SystemKind.MacOS => "there is no Rscript under R_HOME, on PATH, in R.framework, or from Homebrew or MacPorts",
        _ => "there is no Rscript on PATH or under R_HOME",
    });

    public static RException NoR(ISystemView system, string detail)
    {
        const string Elsewhere = "If it is installed elsewhere, set R_HOME to its folder.";
        var remedy = system.Kind switch
        {
            SystemKind.Windows => "Install R from https://cran.r-project.org/bin/windows/base/, "
                + $"or with winget install RProject.R. {Elsewhere}",
            SystemKind.MacOS =>
                $"Install R from https://cran.r-project.org/bin/macosx/, or with brew install r. {Elsewhere}",
            _ => $"Install R ({LinuxCommand(system)}), and put Rscript on PATH or set R_HOME.",
        };
        return new($"R was not found: {detail}. {remedy}", isMissingSoftware: true);
    }

    public static RException NoPackage(ISystemView system, string package)
    {
        var packaged = IsDebian(system) ? $"; Debian names it r-cran-{package.ToLowerInvariant()} if it has it" : "";
        return new(
            $"The R package '{package}' is missing. In R, run install.packages(\"{package}\"){packaged}.",
            isMissingSoftware: true);
    }

    private static bool IsDebian(ISystemView system) => system.HasFile("/etc/debian_version");

    private static string LinuxCommand(ISystemView system) =>
        IsDebian(system) ? "on Debian or Ubuntu, apt-get install r-base-core r-cran-survival"
        : system.HasFile("/etc/redhat-release") ? "on Fedora, or on Red Hat with EPEL, dnf install R"
        : system.HasFile("/etc/arch-release") ? "on Arch, pacman -S r"
        : system.HasFile("/etc/alpine-release") ? "on Alpine, apk add R"
        : "with your package manager, or from https://cran.r-project.org";
}
