namespace MstInterop.Tables.Files;

internal enum FileFormat
{
    Text,
    Excel,
    Zip,
    Parquet,
    Rds,
    Rda,
    Xpt,
    Sas,
    Stata,
    Spss,
}

/// <summary>Tells a file's format by its first bytes, or else by its name.</summary>
internal static class FileFormats
{
    public static FileFormat Detect(ReadOnlySpan<byte> start, string extension) =>
        start switch
        {
            [] => throw Refusal.OfData("The file is empty."),
            [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] => FileFormat.Zip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => FileFormat.Excel,
            _ when (start.StartsWith("PAR1"u8) || start.StartsWith("PARE"u8)) && start.Contains((byte)0) =>
                FileFormat.Parquet,
            _ when start.StartsWith("X\n\0\0"u8) => FileFormat.Rds,
            _ when start.StartsWith("RDX2\n"u8) || start.StartsWith("RDX3\n"u8) => FileFormat.Rda,
            _ when start.StartsWith("HEADER RECORD*******"u8) => FileFormat.Xpt,
            _ when start.StartsWith("<stata_dta>"u8) => FileFormat.Stata,
            _ when start.StartsWith("$FL2"u8) || start.StartsWith("$FL3"u8) => FileFormat.Spss,
            _ => extension.ToLowerInvariant() switch
            {
                ".rds" => FileFormat.Rds,
                ".rda" or ".rdata" => FileFormat.Rda,
                ".sas7bdat" => FileFormat.Sas,
                ".dta" => FileFormat.Stata,
                _ when Unsupported(start) is { } name => throw Refusal.OfData(
                    $"The file is {name}, which cannot be read.",
                    "Unpack it, or save its table as CSV, Excel or Parquet."),
                _ => FileFormat.Text,
            },
        };

    private static string? Unsupported(ReadOnlySpan<byte> start) => start switch
    {
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "packed with xz",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "packed with Zstandard",
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "a 7-Zip archive",
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => "packed with bzip2",
        _ when start.Length > 262 && start[257..].StartsWith("ustar"u8) && start.Contains((byte)0) => "a tar archive",
        _ when start.StartsWith("ARROW1\0"u8) => "in Arrow's Feather format",
        _ when start.StartsWith("SQLite format 3\0"u8) => "an SQLite database",
        _ when start.StartsWith("%PDF-"u8) => "a PDF document",
        _ when start.StartsWith("<?xml"u8) && start.IndexOf("GraphPad"u8) > 0 => "a GraphPad Prism project",
        _ => null,
    };
}
