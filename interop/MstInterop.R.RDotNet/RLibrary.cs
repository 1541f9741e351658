using System.Reflection;
using System.Runtime.InteropServices;
using RDotNet;

namespace MstInterop.R;

/// <summary>Loads R's shared library into this process.</summary>
internal static class RLibrary
{
    /// <summary>The engine of the R installed in a folder, not yet initialized.</summary>
    public static REngine Load(string home) => OperatingSystem.IsWindows() ? LoadOnWindows(home) : LoadOnUnix(home);

    private static REngine LoadOnWindows(string home)
    {
        REngine.SetEnvironmentVariables(null, home);
        return REngine.GetInstance(null, initialize: false);
    }

    private static REngine LoadOnUnix(string home)
    {
        var library = Path.Combine(home, "lib", OperatingSystem.IsMacOS() ? "libR.dylib" : "libR.so");
        if (!File.Exists(library))
        {
            throw new RException(
                $"R.NET needs R's shared library, and there is no '{library}'. "
                    + "Install an R built with --enable-R-shlib, or use the Rscript back end.",
                isMissingSoftware: true);
        }

        CLibrary.SetVariable("R_HOME", home);
        NativeLibrary.SetDllImportResolver(typeof(DynamicInterop.UnmanagedDll).Assembly, ResolveLibdl);
        REngine.SetEnvironmentVariables(Path.GetDirectoryName(library), home);
        var engine = REngine.GetInstance(library, initialize: false);

        // R's signal handlers would replace those of the runtime.
        Marshal.WriteInt32(engine.DangerousGetHandle("R_SignalHandlers"), 0);
        return engine;
    }

    /// <summary>R.NET asks for a plain libdl.so, which the GNU C library does not have.</summary>
    private static IntPtr ResolveLibdl(string name, Assembly assembly, DllImportSearchPath? searchPath) =>
        name == "libdl" && OperatingSystem.IsLinux() ? NativeLibrary.Load("libdl.so.2") : IntPtr.Zero;
}
