using System.IO.Compression;

namespace MstInterop.Tables.Files;

/// <summary>Refuses a gzip file that is cut off, fails a checksum, or unpacks to more than the limit.</summary>
internal static class Gzip
{
    /// <summary>A member's checksum and length, and the byte before them, may all be zero.</summary>
    private const int MostOwnZeros = 10;

    /// <summary>Tapes and some servers pad a file with zeros, of which the first few may be its own.</summary>
    public static void Check(string path, CancellationToken cancellation)
    {
        using var file = InputFile.OpenShared(path);
        var filled = FilledLength(file);
        var lengths = Enumerable
            .Range(0, MostOwnZeros + 1)
            .Select(zeros => filled + zeros)
            .Where(end => end < file.Length);
        if (!lengths.Prepend(file.Length).Any(length => IsWhole(file, length, cancellation)))
        {
            throw Refusal.OfData("The gzip file is cut off or damaged.", "Copy or pack it again.");
        }
    }

    /// <summary>Some members, followed by one that holds a marker.</summary>
    /// <remarks>
    /// <see cref="GZipStream"/> ends quietly where its input is cut off, without comparing that member's checksum. The
    /// marker unpacks only if every member before it is whole.
    /// </remarks>
    public static GZipStream OpenMarked(Stream members, long length, byte[] marker)
    {
        var packedMarker = new MemoryStream();
        using (var packer = new GZipStream(packedMarker, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(marker);
        }

        packedMarker.Position = 0;
        members.Position = 0;
        return new(new Joined(members, length, packedMarker), CompressionMode.Decompress);
    }

    private static long FilledLength(FileStream file)
    {
        var buffer = new byte[1 << 16];
        for (var end = file.Length; ; end -= buffer.Length)
        {
            var block = buffer.AsSpan(0, (int)Math.Min(end, buffer.Length));
            file.Position = end - block.Length;
            file.ReadExactly(block);
            if (block.LastIndexOfAnyExcept((byte)0) is >= 0 and var last)
            {
                return end - block.Length + last + 1;
            }
        }
    }

    private static bool IsWhole(FileStream file, long length, CancellationToken cancellation)
    {
        var marker = Guid.NewGuid().ToByteArray();
        using var content = OpenMarked(file, length, marker);
        var buffer = new byte[1 << 18];
        var kept = 0;
        var total = 0L;
        try
        {
            for (int read; (read = content.Read(buffer.AsSpan(kept))) > 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                InputFile.CheckSize((total += read) - marker.Length, "unpacks to");
                var end = kept + read;
                kept = Math.Min(end, marker.Length);
                buffer.AsSpan(end - kept, kept).CopyTo(buffer);
            }
        }
        catch (InvalidDataException)
        {
            return false;
        }

        return buffer.AsSpan(0, kept).SequenceEqual(marker);
    }

    private sealed class Joined(Stream first, long firstLength, Stream second) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count) => first.Position < firstLength
            ? first.Read(buffer, offset, (int)Math.Min(count, firstLength - first.Position))
            : second.Read(buffer, offset, count);

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
