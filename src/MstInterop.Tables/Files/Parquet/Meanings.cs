using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Unicode;
using MstInterop.Tables.Cells;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>What a stored value stands for.</summary>
internal delegate Value Meaning(ReadOnlySpan<byte> stored);

/// <summary>Turns each of Parquet's types into typed values.</summary>
internal static class Meanings
{
    private const int MostDigits = 1000;

    private static readonly Value True = Value.Of(true);
    private static readonly Value False = Value.Of(false);

    /// <summary>The control characters, other than tabs and line breaks.</summary>
    private static readonly SearchValues<byte> Controls =
        SearchValues.Create([.. Enumerable.Range(0, ' ').Except([9, 10, 13]).Select(code => (byte)code)]);

    public static Meaning Of(ParquetColumn column, Declaration declared, Timestamps timestamps)
    {
        var plain = Of(column, column.Annotation, timestamps);
        return declared.IsFactor || column.Annotation.Type == LogicalType.Enum
            ? stored => AsLevel(plain(stored))
            : plain;
    }

    private static Meaning Of(ParquetColumn column, Annotation note, Timestamps timestamps) =>
        (column.Type, note.Type) switch
        {
            (_, LogicalType.Null) => _ => Blank.Missing,
            (PhysicalType.Boolean, _) => stored => stored[0] == 1 ? True : False,
            (PhysicalType.Float, _) => stored => Value.Of(ReadSingleLittleEndian(stored)),
            (PhysicalType.Double, _) => stored => Number(ReadDoubleLittleEndian(stored)),
            (PhysicalType.Int96, _) => timestamps.OfJulian,
            (PhysicalType.Int32, LogicalType.Date) => stored => Timestamps.OfDays(ReadInt32LittleEndian(stored)),
            (PhysicalType.Int64, LogicalType.Timestamp) =>
                stored => timestamps.OfCount(ReadInt64LittleEndian(stored), note.Unit),
            (_, LogicalType.Decimal) when note.Scale is < 0 or > MostDigits => Refused("a decimal of extreme scale"),
            (PhysicalType.Int32 or PhysicalType.Int64, LogicalType.Decimal) =>
                stored => Decimal(stored, (int)note.Scale, isBigEndian: false),
            (_, LogicalType.Decimal) => stored => Decimal(stored, (int)note.Scale, isBigEndian: true),

            // Parquet.Net lets the differences of 16-bit integers wrap around, so only their own bits count.
            (PhysicalType.Int32, _) when note.IsShort =>
                stored => Whole(note.IsUnsigned ? ReadUInt16LittleEndian(stored) : ReadInt16LittleEndian(stored)),
            (PhysicalType.Int32, _) when note.IsUnsigned => stored => Whole(ReadUInt32LittleEndian(stored)),
            (PhysicalType.Int32, _) => stored => Whole(ReadInt32LittleEndian(stored)),
            (PhysicalType.Int64, _) when note.IsUnsigned => stored => Value.Of(ReadUInt64LittleEndian(stored)),
            (PhysicalType.Int64, _) => stored => Whole(ReadInt64LittleEndian(stored)),

            // Not its shortest digits, which would make 10010 of the 10008 that it holds.
            (_, LogicalType.Float16) when Holds(column, 2) => stored => Number((double)ReadHalfLittleEndian(stored)),
            (_, LogicalType.Uuid) when Holds(column, 16) =>
                stored => new DeclaredText(new Guid(stored, bigEndian: true).ToString()),
            (_, LogicalType.Interval) when Holds(column, 12) => Days,
            (_, LogicalType.String or LogicalType.Enum or LogicalType.Json) => Text,
            (_, LogicalType.None) => Binary,
            _ => Refused($"of the Parquet type {note.Type.ToString().ToUpperInvariant()}"),
        };

    private static bool Holds(ParquetColumn column, int bytes) =>
        column.Type == PhysicalType.FixedBytes && column.Element.OptionalNumber(2) == bytes;

    private static Meaning Refused(string kind)
    {
        var cell = new Unreadable($"is {kind}, which cannot be read.", "Convert the column to numbers, text or dates.");
        return _ => cell;
    }

    private static Value AsLevel(Value value) => value is Amount or DeclaredText ? new Level(value.Text) : value;

    private static Value Number(double number) =>
        double.IsNaN(number) ? Blank.Missing : new Amount(number, Words.Exact(number));

    private static Amount Whole(long number) => new(number, number.ToString(CultureInfo.InvariantCulture));

    /// <summary>By way of its digits, so that it is rounded once, as it would be in a text file.</summary>
    private static Value Decimal(ReadOnlySpan<byte> stored, int scale, bool isBigEndian)
    {
        if (stored.Length > MostDigits)
        {
            return new Unreadable("is a decimal with thousands of digits.");
        }

        var unscaled = new BigInteger(stored, isUnsigned: false, isBigEndian);
        var digits = BigInteger.Abs(unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
        var fraction = digits.AsSpan(digits.Length - scale);
        var sign = unscaled.Sign < 0 ? "-" : "";
        var text = string.Concat(sign, digits.AsSpan(0, digits.Length - scale), fraction.IsEmpty ? "" : ".", fraction);
        return new Amount(double.Parse(text, CultureInfo.InvariantCulture), text);
    }

    /// <summary>An interval holds months, days and milliseconds.</summary>
    private static Value Days(ReadOnlySpan<byte> stored) => ReadUInt32LittleEndian(stored) == 0
        ? Number(ReadUInt32LittleEndian(stored[4..])
            + (ReadUInt32LittleEndian(stored[8..]) / (double)TimeSpan.MillisecondsPerDay))
        : new Unreadable("is an interval with months, which have no fixed length.", "Convert the column to days.");

    private static Value Text(ReadOnlySpan<byte> stored) => stored.Length <= FileLimits.CellBytes
        ? new DeclaredText(Encoding.UTF8.GetString(stored).Trim())
        : new Unreadable("is over the limit of 1 MB.");

    /// <summary>Impala, Hive and early Spark store text without saying that it is text.</summary>
    private static Value Binary(ReadOnlySpan<byte> stored) => Utf8.IsValid(stored) && !stored.ContainsAny(Controls)
        ? Text(stored)
        : new Unreadable("holds binary data that is not UTF-8 text.", "Convert the column to text.");
}
