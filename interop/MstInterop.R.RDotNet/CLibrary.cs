using System.Runtime.InteropServices;

namespace MstInterop.R;

/// <summary>The C library that R shares with this process.</summary>
internal static class CLibrary
{
    [UnmanagedFunctionPointer(CallingConvention.Cdecl, CharSet = CharSet.Ansi)]
    private delegate int SetEnvironment(string name, string value, int overwrite);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, CharSet = CharSet.Unicode)]
    private delegate int PutEnvironment(string name, string value);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int OfDescriptor(int descriptor);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int OfDescriptors(int source, int target);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int OfStream(IntPtr stream);

    /// <summary>.NET's own environment is a copy that R does not see.</summary>
    public static void SetVariable(string name, string value) => _ = OperatingSystem.IsWindows()
        ? Function<PutEnvironment>("_wputenv_s")(name, value)
        : Function<SetEnvironment>("setenv")(name, value, overwrite: 1);

    public static int Duplicate(int descriptor) => Function<OfDescriptor>("dup")(descriptor);

    public static void Close(int descriptor) => _ = Function<OfDescriptor>("close")(descriptor);

    /// <summary>What is still buffered goes to the old destination.</summary>
    public static void Redirect(int descriptor, int to)
    {
        _ = Function<OfStream>("fflush")(IntPtr.Zero);
        _ = Function<OfDescriptors>("dup2")(to, descriptor);
    }

    private static T Function<T>(string name)
    {
        var library = OperatingSystem.IsWindows()
            ? NativeLibrary.Load("ucrtbase.dll")
            : NativeLibrary.GetMainProgramHandle();
        return Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(library, name));
    }
}
