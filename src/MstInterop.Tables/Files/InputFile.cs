using System.IO.Compression;

namespace MstInterop.Tables.Files;

/// <summary>
/// A file that is within the size limit and can be opened more than once. A pipe is copied to a temporary one.
/// </summary>
internal sealed class InputFile : IDisposable
{
    /// <summary>A file is opened several times, and larger buffers would slow a short run.</summary>
    public const int BufferSize = 1 << 13;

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

        Format = FileFormats.Detect(Start, extension);
        if (Format == FileFormat.Zip && !gzipped)
        {
            using var archive = Zip.Open(Open());
            Format = Zip.IsWorkbook(archive) ? FileFormat.Excel : FileFormat.Zip;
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
            var name = $"'{Words.Printable(path)}'";
            throw Refusal.OfData(
                Directory.Exists(path) ? $"{name} is a folder, not a file." : $"There is no file {name}.");
        }

        using var stream = OpenShared(path);
        var extension = System.IO.Path.GetExtension(path);
        return stream.CanSeek && stream.Length > 0
            ? new(path, extension, false, cancellation)
            : From(stream, extension, cancellation);
    }

    public static InputFile From(Stream stream, string extension, CancellationToken cancellation) =>
        Temporary(copy => Drain(stream, copy, "is", cancellation), extension, cancellation);

    public static void CheckSize(long bytes, string verb)
    {
        if (bytes > FileLimits.FileBytes)
        {
            throw Refusal.OfData(
                $"The file {verb} over the limit of 2 GB.",
                "Keep only the columns and rows that are needed.");
        }
    }

    /// <summary>
    /// Copies a stream within the size limit. A read that waits on a pipe does not hold up cancellation.
    /// </summary>
    public static void Drain(Stream from, Stream to, string verb, CancellationToken cancellation)
    {
        var buffer = new byte[1 << 20];
        int Read() =>
            from.ReadAsync(buffer, 0, buffer.Length, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
        var total = 0L;
        for (int read; (read = Read()) > 0;)
        {
            CheckSize(total += read, verb);
            to.Write(buffer, 0, read);
        }
    }

    /// <summary>Opens a file that a spreadsheet may have open too.</summary>
    public static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, BufferSize);

    /// <summary>The content, unpacked if it is gzipped.</summary>
    public Stream Open() => gzipped ? new GZipStream(OpenShared(Path), CompressionMode.Decompress) : OpenShared(Path);

    /// <summary>The lines of a large plain file, up to as many as could hold a number of cells. Otherwise 0.</summary>
    public long CountLines(int cells)
    {
        using var stream = OpenShared(Path);
        if (gzipped || stream.Length <= Fingerprint.Small)
        {
            return 0;
        }

        var buffer = new byte[1 << 16];
        var lines = 0L;
        var last = (byte)0;
        for (int read; (read = stream.Read(buffer)) > 0; last = buffer[read - 1])
        {
            lines += buffer.AsSpan(0, read).Count((byte)'\n');
        }

        return Math.Min(lines + (last == '\n' ? 0 : 1), stream.Length / Math.Max(cells, 1));
    }

    /// <summary>
    /// The file inside this one, if it has to be unpacked before it can be read; with its name, if any.
    /// </summary>
    public (InputFile File, string? Name)? Unpack(string? wanted, CancellationToken cancellation)
    {
        if (gzipped && Format is FileFormat.Excel or FileFormat.Zip or FileFormat.Parquet)
        {
            using var content = Open();
            return (From(content, "", cancellation), null);
        }

        if (Format != FileFormat.Zip)
        {
            return null;
        }

        using var archive = Zip.Open(Open());
        var entry = Zip.Choose(archive, wanted);
        var extension = System.IO.Path.GetExtension(entry.Name);
        return (Temporary(copy => Zip.Unpack(entry, copy, cancellation), extension, cancellation), entry.FullName);
    }

    /// <summary>A large file is hashed while it is read. A small one is not worth starting threads for.</summary>
    public Task<string> StartHash(CancellationToken cancellation)
    {
        string Hash()
        {
            using var stream = OpenShared(Path);
            return Fingerprint.Of(stream);
        }

        // A browser has no second thread.
        var isAtOnce = new FileInfo(Path).Length <= Fingerprint.Small || OperatingSystem.IsBrowser();
        return isAtOnce ? Task.FromResult(Hash()) : Task.Run(Hash, cancellation);
    }

    public void Dispose()
    {
        if (temporary)
        {
            File.Delete(Path);
        }
    }

    private static InputFile Temporary(Action<FileStream> fill, string extension, CancellationToken cancellation)
    {
        var path = System.IO.Path.GetTempFileName();
        try
        {
            using (var copy = File.Open(path, FileMode.Open, FileAccess.ReadWrite))
            {
                fill(copy);
            }

            return new(path, extension, true, cancellation);
        }
        catch
        {
            File.Delete(path);
            throw;
        }
    }

    private byte[] ReadStart()
    {
        using var stream = Open();
        var start = new byte[512];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }
}
