using System.Text;

namespace MstInterop.Tables.Files;

/// <summary>Finds a text file's encoding.</summary>
internal static class TextEncodings
{
    /// <summary>What a file is taken to be if it is not Unicode.</summary>
    public const string Guess = "windows-1252";

    /// <summary>
    /// A byte-order mark is left to the stream's reader. UTF-16 without one shows in the zero bytes of ASCII.
    /// </summary>
    public static Encoding Detect(byte[] start)
    {
        var even = start.Where((value, place) => value == 0 && place % 2 == 0).Count();
        var odd = start.Count(value => value == 0) - even;
        bool Prevail(int zeros, int others) => zeros > start.Length / 4 && others < start.Length / 16;
        return start switch
        {
            [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..] => Encoding.Unicode,
            _ when Prevail(odd, even) => Encoding.Unicode,
            _ when Prevail(even, odd) => Encoding.BigEndianUnicode,
            _ when even + odd == 0 => new UTF8Encoding(false, throwOnInvalidBytes: true),
            _ => throw Refusal.OfData(
                "The file is not text, nor any format that can be read.",
                "Save it as CSV, Excel or Parquet."),
        };
    }

    public static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw Refusal.OfOption(
                $"The encoding {Words.Quote(name)} is unknown.",
                "Use a name such as utf-8, windows-1250 or shift_jis.");
        }
    }
}
