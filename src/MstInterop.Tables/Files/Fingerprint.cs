using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using static System.Numerics.BitOperations;

namespace MstInterop.Tables.Files;

/// <summary>
/// A file's SHA-256, by FIPS 180-4. On Linux .NET's own comes from OpenSSL, which takes longer to load than a small
/// table takes to read, and which the native command must not need.
/// </summary>
internal static class Fingerprint
{
    /// <summary>Beyond this many bytes, the system's faster code repays its loading.</summary>
    public const int Small = 1 << 20;

    private const int Block = 64;

    private static ReadOnlySpan<uint> Start =>
    [
        0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A, 0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19,
    ];

    private static ReadOnlySpan<uint> Rounds =>
    [
        0x428A2F98, 0x71374491, 0xB5C0FBCF, 0xE9B5DBA5, 0x3956C25B, 0x59F111F1, 0x923F82A4, 0xAB1C5ED5,
        0xD807AA98, 0x12835B01, 0x243185BE, 0x550C7DC3, 0x72BE5D74, 0x80DEB1FE, 0x9BDC06A7, 0xC19BF174,
        0xE49B69C1, 0xEFBE4786, 0x0FC19DC6, 0x240CA1CC, 0x2DE92C6F, 0x4A7484AA, 0x5CB0A9DC, 0x76F988DA,
        0x983E5152, 0xA831C66D, 0xB00327C8, 0xBF597FC7, 0xC6E00BF3, 0xD5A79147, 0x06CA6351, 0x14292967,
        0x27B70A85, 0x2E1B2138, 0x4D2C6DFC, 0x53380D13, 0x650A7354, 0x766A0ABB, 0x81C2C92E, 0x92722C85,
        0xA2BFE8A1, 0xA81A664B, 0xC24B8B70, 0xC76C51A3, 0xD192E819, 0xD6990624, 0xF40E3585, 0x106AA070,
        0x19A4C116, 0x1E376C08, 0x2748774C, 0x34B0BCB5, 0x391C0CB3, 0x4ED8AA4A, 0x5B9CCA4F, 0x682E6FF3,
        0x748F82EE, 0x78A5636F, 0x84C87814, 0x8CC70208, 0x90BEFFFA, 0xA4506CEB, 0xBEF9A3F7, 0xC67178F2,
    ];

    public static string Of(FileStream file)
    {
        var isNativeOnLinux = OperatingSystem.IsLinux() && !RuntimeFeature.IsDynamicCodeSupported;
        return Convert.ToHexStringLower(isNativeOnLinux || file.Length <= Small ? Hash(file) : SHA256.HashData(file));
    }

    private static byte[] Hash(Stream stream)
    {
        uint[] state = [.. Start];
        var buffer = new byte[Block * Block];
        var length = 0L;
        int read;
        while ((read = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)) == buffer.Length)
        {
            Compress(state, buffer);
            length += read;
        }

        // The message ends with a set bit, then zeros, and its length in bits at the end of a block.
        var end = new byte[(read + sizeof(long) + Block) / Block * Block];
        buffer.AsSpan(0, read).CopyTo(end);
        end[read] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(end.AsSpan(^sizeof(long)), 8 * (length + read));
        Compress(state, end);

        var hash = new byte[state.Length * sizeof(uint)];
        for (var word = 0; word < state.Length; word++)
        {
            BinaryPrimitives.WriteUInt32BigEndian(hash.AsSpan(word * sizeof(uint)), state[word]);
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Compress(uint[] state, ReadOnlySpan<byte> blocks)
    {
        Span<uint> schedule = stackalloc uint[Rounds.Length];
        for (; !blocks.IsEmpty; blocks = blocks[Block..])
        {
            for (var t = 0; t < 16; t++)
            {
                schedule[t] = BinaryPrimitives.ReadUInt32BigEndian(blocks[(t * sizeof(uint))..]);
            }

            for (var t = 16; t < schedule.Length; t++)
            {
                var far = schedule[t - 15];
                var near = schedule[t - 2];
                var sigma0 = RotateRight(far, 7) ^ RotateRight(far, 18) ^ (far >> 3);
                var sigma1 = RotateRight(near, 17) ^ RotateRight(near, 19) ^ (near >> 10);
                schedule[t] = schedule[t - 16] + sigma0 + schedule[t - 7] + sigma1;
            }

            var (a, b, c, d) = (state[0], state[1], state[2], state[3]);
            var (e, f, g, h) = (state[4], state[5], state[6], state[7]);
            for (var t = 0; t < schedule.Length; t++)
            {
                var sum0 = RotateRight(a, 2) ^ RotateRight(a, 13) ^ RotateRight(a, 22);
                var sum1 = RotateRight(e, 6) ^ RotateRight(e, 11) ^ RotateRight(e, 25);
                var choice = (e & f) ^ (~e & g);
                var majority = (a & b) ^ (a & c) ^ (b & c);
                var mixed = h + sum1 + choice + Rounds[t] + schedule[t];
                (a, b, c, d, e, f, g, h) = (mixed + sum0 + majority, a, b, c, d + mixed, e, f, g);
            }

            ReadOnlySpan<uint> worked = [a, b, c, d, e, f, g, h];
            for (var word = 0; word < worked.Length; word++)
            {
                state[word] += worked[word];
            }
        }
    }
}
