using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace MstInterop.Tables.Files;

/// <summary>Finds the table in a zip file, and unpacks it.</summary>
internal static class Zip
{
    private const int WesternDos = 850;

    /// <summary>The endings of files that are packed beside a table to describe it.</summary>
    private static readonly string[] Documents =
    [
        ".md",
        ".pdf",
        ".doc",
        ".docx",
        ".html",
        ".json",
        ".xml",
        ".png",
        ".r",
        ".py",
    ];

    public static ZipArchive Open(Stream stream)
    {
        try
        {
            using var first = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);

            // Windows writes names in the code page of DOS, without saying so, and other systems in UTF-8.
            var isOfDos = first.Entries.Any(entry => entry.FullName.Contains('\uFFFD'));
            var encoding = isOfDos ? CodePagesEncodingProvider.Instance.GetEncoding(WesternDos) : null;
            return new(stream, ZipArchiveMode.Read, leaveOpen: false, encoding);
        }
        catch (InvalidDataException error)
        {
            stream.Dispose();
            throw Refusal.OfData("The zip file or workbook is cut off or damaged.", "Copy it again.", error);
        }
    }

    /// <summary>An Excel workbook is a zip file too.</summary>
    public static bool IsWorkbook(ZipArchive archive) =>
        archive.Entries.Any(entry => entry.FullName.TrimStart('/').StartsWith("xl", StringComparison.OrdinalIgnoreCase))
        && archive.Entries.Any(entry =>
            entry.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase)
            || entry.Name == "[Content_Types].xml");

    /// <summary>The file of that name, or else the only one that could be a table.</summary>
    public static ZipArchiveEntry Choose(ZipArchive archive, string? wanted)
    {
        if (archive.GetEntry("mimetype") is not null || archive.GetEntry("[Content_Types].xml") is not null)
        {
            throw Refusal.OfData(
                "The file is an OpenDocument or Office file, but no Excel workbook.",
                "Save it as xlsx or CSV.");
        }

        var files = archive.Entries.Where(IsOwnFile).ToList();
        var named = files.FindAll(entry =>
            wanted is not null && (entry.FullName == wanted || Labels.Alike(entry.Name, wanted)));
        var tables = files.Count > 1 ? files.FindAll(entry => !IsDocument(entry.Name)) : files;
        return (named, tables) switch
        {
            ([var one], _) => one,
            (_, [var one]) => one,
            _ when files.Count == 0 => throw Refusal.OfData("The zip file is empty."),
            _ => throw Refusal.OfOption(
                $"The zip file holds {Words.QuotedList(files.Select(entry => entry.FullName))}.",
                "Choose one with {sheet}."),
        };
    }

    /// <summary>Copies the entry's content, and checks it, which <see cref="ZipArchive"/> does not.</summary>
    public static void Unpack(ZipArchiveEntry entry, Stream target, CancellationToken cancellation)
    {
        if (entry.IsEncrypted)
        {
            throw Refusal.OfData("The zip file is protected by a password.", "Unpack it first.");
        }

        InputFile.CheckSize(entry.Length, "unpacks to");
        using var content = OpenEntry(entry);
        var checksum = new Crc32();
        var buffer = new byte[1 << 16];
        var length = 0L;
        try
        {
            for (int read; (read = content.Read(buffer)) > 0 && (length += read) <= entry.Length;)
            {
                cancellation.ThrowIfCancellationRequested();
                checksum.Append(buffer.AsSpan(0, read));
                target.Write(buffer, 0, read);
            }
        }
        catch (InvalidDataException)
        {
            throw Damaged(entry);
        }

        if (length != entry.Length || checksum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw Damaged(entry);
        }
    }

    /// <summary>Checks every entry, for a reader that unpacks them by itself.</summary>
    public static void Check(ZipArchive archive, CancellationToken cancellation)
    {
        InputFile.CheckSize(archive.Entries.Sum(entry => entry.Length), "unpacks to");
        foreach (var entry in archive.Entries)
        {
            Unpack(entry, Stream.Null, cancellation);
        }
    }

    private static MstException Damaged(ZipArchiveEntry entry) => Refusal.OfData(
        $"The zip file or workbook is damaged: {Words.Quote(entry.FullName)} does not match its checksum.",
        "Copy or save it again.");

    private static Stream OpenEntry(ZipArchiveEntry entry)
    {
        try
        {
            return entry.Open();
        }
        catch (InvalidDataException error)
        {
            throw Refusal.OfData(
                $"The zip file or workbook is damaged, or cannot be unpacked here: {error.Message}",
                "Unpack it first, or save it again.",
                error);
        }
    }

    /// <summary>Not a folder, nor what macOS and Windows add by themselves.</summary>
    private static bool IsOwnFile(ZipArchiveEntry entry) =>
        entry.Name is not ("" or ['.', ..] or "Thumbs.db")
        && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal);

    private static bool IsDocument(string name) =>
        Documents.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase)
        || Path.GetFileNameWithoutExtension(name).ToUpperInvariant()
            is "README"
                or "LICENSE"
                or "LICENCE"
                or "MANIFEST";
}
