using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MstInterop.SelfTesting;

namespace MstInterop;

/// <summary>Checks this installation. It needs no R and no files.</summary>
public static class SelfTest
{
    /// <summary>Runs every estimator on built-in data, against answers that were recorded from R.</summary>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <returns>A dated record. An estimator that throws is a failed case in it.</returns>
    public static SelfTestResult Run(CancellationToken cancellationToken = default) =>
        Against(Recording.BuiltIn, cancellationToken);

    internal static SelfTestResult Against(Recording recording, CancellationToken cancellation = default) => new()
    {
        Time = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()),
        OperatingSystem = RuntimeInformation.OSDescription,
        Architecture = Words.Name(RuntimeInformation.ProcessArchitecture),
        Framework = RuntimeInformation.FrameworkDescription,
        Runtime = RuntimeFeature.IsDynamicCodeCompiled ? "jit"
            : RuntimeFeature.IsDynamicCodeSupported ? "interpreter"
            : "native",
        VectorBits = Core.Vectors.Bits,
        RecordedWith = recording.Versions,
        Cases = [.. BuiltInCases.All.Select(each => recording.Check(each, cancellation))],
    };
}
