using MstInterop.R;

namespace MstInterop.Tests.R;

/// <summary>Finding R, and saying what to install, on made-up machines of each kind.</summary>
public class InstallationTests
{
    [Fact]
    public void Windows_is_searched_by_settings_then_registry_then_folders() => IsSearchedInOrder(
        new(
            SystemKind.Windows,
            @"D:\home\bin\Rscript.exe",
            @"D:\on path\Rscript.exe",
            @"D:\mine\bin\Rscript.exe",
            @"D:\everyones\bin\x64\Rscript.exe",
            @"D:\newer\bin\Rscript.exe",
            @"D:\older\bin\Rscript.exe",
            @"C:\Program Files\R\R-4.10.0\bin\Rscript.exe",
            @"C:\Program Files\R\R-4.9.1patched\bin\Rscript.exe",
            @"C:\Program Files\R\R-devel\bin\Rscript.exe",
            @"C:\Local\Programs\R\R-4.4.0\bin\Rscript.exe")
        {
            Variables =
            {
                ["R_HOME"] = @"D:\home\",
                ["PATH"] = @"C:\Windows;;""D:\on path""",
                ["ProgramFiles"] = @"C:\Program Files",
                ["LOCALAPPDATA"] = @"C:\Local",
            },
            Registry =
            {
                [@"HKEY_CURRENT_USER\SOFTWARE\R-core\R"] = @"D:\mine",
                [@"HKEY_LOCAL_MACHINE\SOFTWARE\R-core\R"] = @"D:\everyones",
                [@"HKEY_LOCAL_MACHINE\SOFTWARE\R-core\R\4.9.0"] = @"D:\older",
                [@"HKEY_LOCAL_MACHINE\SOFTWARE\R-core\R\4.10.0"] = @"D:\newer",
            },
        });

    [Fact]
    public void MacOS_is_searched_by_settings_then_framework_then_package_managers() => IsSearchedInOrder(
        new(
            SystemKind.MacOS,
            "/r/bin/Rscript",
            "/tools/Rscript",
            "/Library/Frameworks/R.framework/Resources/bin/Rscript",
            "/opt/homebrew/bin/Rscript",
            "/usr/local/bin/Rscript",
            "/opt/local/bin/Rscript",
            "/Library/Frameworks/R.framework/Versions/4.4-arm64/Resources/bin/Rscript",
            "/Library/Frameworks/R.framework/Versions/4.2/Resources/bin/Rscript")
        {
            Variables = { ["R_HOME"] = "/r", ["PATH"] = "/bin:/tools" },
        });

    [Fact]
    public void Linux_is_searched_by_settings() => IsSearchedInOrder(
        new(SystemKind.Linux, "/r/bin/Rscript", "/tools/Rscript", "/usr/bin/Rscript")
        {
            Variables = { ["R_HOME"] = "/r", ["PATH"] = "/tools/:/usr/bin" },
        });

    [Theory]
    [InlineData("Windows", "", "winget")]
    [InlineData("MacOS", "", "brew install")]
    [InlineData("Linux", "/etc/debian_version", "apt-get")]
    [InlineData("Linux", "/etc/redhat-release", "dnf")]
    [InlineData("Linux", "", "package manager")]
    public void What_to_install_is_worded_for_the_system(string kind, string file, string advice)
    {
        var system = new FakeSystem(Enum.Parse<SystemKind>(kind), file);
        var noR = MissingSoftware.NoRscript(system).Message;
        var noPackage = MissingSoftware.NoPackage(system, "haven").Message;
        Assert.Contains(advice, noR);
        Assert.Contains("install.packages(\"haven\")", noPackage);
        Assert.Equal(advice == "apt-get", (noR + noPackage).Contains("Debian"));
    }

    /// <summary>Each of the system's files is found once those before it are gone.</summary>
    private static void IsSearchedInOrder(FakeSystem system)
    {
        foreach (var file in system.Files.ToList())
        {
            Assert.Equal(file, RSearch.Find(system));
            system.Files.Remove(file);
        }

        Assert.Null(RSearch.Find(system));
    }
}
