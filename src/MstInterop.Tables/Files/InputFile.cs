using System.IO.Compression;
using System.Security.Cryptography;

namespace MstInterop.Tables.Files;

internal enum FileFormat
{
    Text,
    Excel,
    Parquet,
    Rds,
    Rda,
    Xpt,
    Sas,
    Stata,
    Spss,
}

/// <summary>
/// A file that is within the size limit and can be opened more than once. Pipes are copied to a temporary one.
/// </summary>
internal sealed class InputFile : IDisposable
{
    private readonly bool temporary;
    private readonly bool gzipped;

    private InputFile(string path, string extension, bool temporary, CancellationToken cancellation)
    {
        Path = path;
        this.temporary = temporary;
        CheckSize(new FileInfo(path).Length, "is");
        Start = ReadStart();
        if (Start is [0x1F, 0x8B, ..])
        {
            gzipped = true;
            Gzip.Check(path, cancellation);
            Start = ReadStart();
        }

        Format =
            Start.Length == 0
                ? throw Refusal.OfData("The file is empty.")
                : Detect(Start, extension.ToLowerInvariant());
        if (gzipped && Format is FileFormat.Excel or FileFormat.Parquet)
        {
            throw Refusal.OfData($"This is a gzipped {Format} file. Unpack it first.");
        }
    }

    public string Path { get; }

    public FileFormat Format { get; }

    /// <summary>The first bytes of the content.</summary>
    public byte[] Start { get; }

    public static InputFile At(string path, CancellationToken cancellation)
    {
        if (!File.Exists(path))
        {
            throw Refusal.OfData(
                Directory.Exists(path)
                    ? $"'{Words.Printable(path)}' is a folder, not a file."
                    : $"There is no file '{Words.Printable(path)}'.");
        }

        using var stream = OpenShared(path);
        var extension = System.IO.Path.GetExtension(path);
        return stream.CanSeek && stream.Length > 0
            ? new(path, extension, false, cancellation)
            : From(stream, extension, cancellation);
    }

    public static InputFile From(Stream stream, string extension, CancellationToken cancellation)
    {
        var path = System.IO.Path.GetTempFileName();
        try
        {
            using (var copy = File.OpenWrite(path))
            {
                Drain(stream, copy, "is", cancellation);
            }

            return new(path, extension, true, cancellation);
        }
        catch
        {
            File.Delete(path);
            throw;
        }
    }

    public static void CheckSize(long bytes, string verb)
    {
        if (bytes > FileLimits.FileBytes)
        {
            throw Refusal.OfData(
                $"The file {verb} over the limit of 2 GB. Keep only the columns and rows that are needed.");
        }
    }

    /// <summary>
    /// Copies a stream within the size limit. A read that waits on a pipe does not hold up cancellation.
    /// </summary>
    public static void Drain(Stream from, Stream to, string verb, CancellationToken cancellation)
    {
        var buffer = new byte[1 << 20];
        var total = 0L;
        for (
            int read;
            (
                read = from.ReadAsync(buffer, 0, buffer.Length, cancellation)
                    .WaitAsync(cancellation)
                    .GetAwaiter()
                    .GetResult()) > 0;
)
        {
            CheckSize(total += read, verb);
            to.Write(buffer, 0, read);
        }
    }

    /// <summary>Opens a file that a spreadsheet may have open too.</summary>
    public static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);

    /// <summary>The content, unpacked if it is gzipped.</summary>
    public Stream Open() => gzipped ? new GZipStream(OpenShared(Path), CompressionMode.Decompress) : OpenShared(Path);

    public string Sha256()
    {
        using var stream = OpenShared(Path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    public void Dispose()
    {
        if (temporary)
        {
            File.Delete(Path);
        }
    }

    private static FileFormat Detect(ReadOnlySpan<byte> start, string extension) =>
        start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] ? FileFormat.Excel
        : start.StartsWith("PAR1"u8) && start.Contains((byte)0) ? FileFormat.Parquet
        : start.StartsWith("X\n\0\0"u8) ? FileFormat.Rds
        : start.StartsWith("RDX2\n"u8) || start.StartsWith("RDX3\n"u8) ? FileFormat.Rda
        : start.StartsWith("HEADER RECORD*******"u8) ? FileFormat.Xpt
        : start.StartsWith("<stata_dta>"u8) ? FileFormat.Stata
        : start.StartsWith("$FL2"u8) || start.StartsWith("$FL3"u8) ? FileFormat.Spss
        : extension switch
        {
            ".rds" => FileFormat.Rds,
            ".rda" or ".rdata" => FileFormat.Rda,
            ".sas7bdat" => FileFormat.Sas,
            ".dta" => FileFormat.Stata,
            _ => FileFormat.Text,
        };

    private byte[] ReadStart()
    {
        using var stream = Open();
        var start = new byte[512];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }
}
