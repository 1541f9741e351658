using System.IO.Compression;

namespace MstInterop.Tables.Files;

/// <summary>Refuses a gzip file that is cut off, or unpacks to more than the limit.</summary>
internal static class Gzip
{
    /// <summary>
    /// <see cref="GZipStream"/> ends quietly where a file is cut off. So a known member is appended: it unpacks only if
    /// every member before it is whole.
    /// </summary>
    public static void Check(string path, CancellationToken cancellation)
    {
        var marker = Guid.NewGuid().ToByteArray();
        using var packedMarker = new MemoryStream();
        using (var packer = new GZipStream(packedMarker, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(marker);
        }

        packedMarker.Position = 0;
        using var file = InputFile.OpenShared(path);
        using var content = new GZipStream(new Joined(file, packedMarker), CompressionMode.Decompress);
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
            kept = 0;
        }

        if (!buffer.AsSpan(0, kept).SequenceEqual(marker))
        {
            throw Refusal.OfData("The gzip file is cut off or damaged. Copy or pack it again.");
        }
    }

    private sealed class Joined(Stream first, Stream second) : Stream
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

        public override int Read(byte[] buffer, int offset, int count) =>
            first.Read(buffer, offset, count) is > 0 and var read ? read : second.Read(buffer, offset, count);

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
