using System.Diagnostics;

namespace MstInterop.Tests.Cli;

/// <summary>A base for tests that need a shell's links, modes and redirections.</summary>
public abstract class ShellScratch : Scratch
{
    /// <summary>
    /// Runs bash in the folder, with data in d.csv and mst on PATH. <c>plain</c> runs a command without root's powers.
    /// </summary>
    private protected Ran Shell(string script)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "the test uses GNU tools");
        var mst = Ran.MstProcess();
        Directory.CreateDirectory(At("bin"));
        Write("bin/mst", $"#!/bin/sh\nexec '{mst.FileName}' '{mst.ArgumentList[0]}' \"$@\"\n");
        var drop = Environment.IsPrivilegedProcess ? $"{Needs.Program("setpriv")} --bounding-set=-all" : "";
        var prelude = $$"""
            umask 022; chmod +x bin/*; PATH=$PWD/bin:$PATH; cat '{{Colon}}' >d.csv
            plain() { {{drop}} "$@"; }
            """;
        return Ran.Process(new ProcessStartInfo("bash", ["-c", $"{prelude}\n{script}"]) { WorkingDirectory = Folder });
    }

    private protected void Prints(string expected, string script)
    {
        var ran = Shell(script);
        Assert.True(expected == ran.Output.Trim().Replace('\n', ' '), $"Printed: {ran.Output}\n{ran.Error}");
    }
}
