using System.ComponentModel;
using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>The vector registers that the kernels run on. Their width changes the speed and never a result.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Vectors
{
    /// <summary>The width in use: 128, 256 or 512.</summary>
    public static int Bits => Execution.Serial.Width switch
    {
        VectorWidth.Bits512 => 512,
        VectorWidth.Bits256 => 256,
        _ => 128,
    };
}
