using ZstdSharp;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>
/// Bytes that break the format. What the format allows, but we do not read, is a <see cref="NotSupportedException"/>.
/// </summary>
internal static class Damage
{
    public static InvalidDataException Malformed() => new("Its content breaks the format.");

    public static void Unless(bool isSound)
    {
        if (!isSound)
        {
            throw Malformed();
        }
    }

    /// <summary>Also what codecs throw on bad bytes, and what a length or an index outside its page leads to.</summary>
    public static bool Explains(Exception error) => error is InvalidDataException or ZstdException
        or InvalidOperationException or ArgumentException or IndexOutOfRangeException or OverflowException;
}
