using System.Globalization;
using System.Numerics;
using ParquetSharp;
using static ParquetSharp.LogicalType;

namespace MstInterop.Tests.Tables;

/// <summary>One of Parquet's types, with a way to make a stored value and its text out of 64 random bits.</summary>
internal sealed record ParquetKind(
    string Name,
    PhysicalType Physical,
    Func<LogicalType> Logical,
    Func<long, (object Stored, string Text)> Make,
    int Length = -1)
{
    private const string Iso = "yyyy-MM-ddTHH:mm:ss.FFFFFFF";
    private const long TwoCenturies = 200 * 365 * TimeSpan.TicksPerDay;
    private const PhysicalType Fixed = PhysicalType.FixedLenByteArray;

    public static ParquetKind[] All { get; } =
    [
        new("bool", PhysicalType.Boolean, None, bits => bits % 3 == 0 ? (true, "TRUE") : (false, "FALSE")),
        new("int8", PhysicalType.Int32, () => Int(8, true), bits => ((int)(sbyte)bits, Text((sbyte)bits))),
        new("uint8", PhysicalType.Int32, () => Int(8, false), bits => ((int)(byte)bits, Text((byte)bits))),
        new("int16", PhysicalType.Int32, () => Int(16, true), bits => ((int)(short)bits, Text((short)bits))),
        new("uint16", PhysicalType.Int32, () => Int(16, false), bits => ((int)(ushort)bits, Text((ushort)bits))),
        new("int32", PhysicalType.Int32, None, bits => ((int)bits, Text((int)bits))),
        new("uint32", PhysicalType.Int32, () => Int(32, false), bits => ((int)bits, Text((uint)bits))),
        new("constant", PhysicalType.Int32, None, _ => (7, "7")),
        new("int64", PhysicalType.Int64, None, bits => (bits, Text(bits))),
        new("int40", PhysicalType.Int64, None, bits => (bits >> 24, Text(bits >> 24))),
        new("int59", PhysicalType.Int64, None, bits => (bits >> 5, Text(bits >> 5))),
        new("uint64", PhysicalType.Int64, () => Int(64, false), bits => (bits, Text((ulong)bits))),
        new("float", PhysicalType.Float, None, bits => ((int)bits / 7f, Text((int)bits / 7f))),
        new("double", PhysicalType.Double, None, bits => (bits / 7e9, Text(bits / 7e9))),
        new("half", Fixed, Float16, bits => Half16(bits % 2048 / 8.0), 2),
        new("decimal32", PhysicalType.Int32, () => Decimal(9, 2), bits => ((int)(bits >> 40), Cents(bits >> 40))),
        new("decimal64", PhysicalType.Int64, () => Decimal(18, 2), bits => (bits >> 8, Cents(bits >> 8))),
        new("decimal_9", Fixed, () => Decimal(20, 2), bits => (BigEndian(bits, 9), Cents(bits)), 9),
        new("decimal_16", Fixed, () => Decimal(38, 2), bits => (BigEndian(bits, 16), Cents(bits)), 16),
        new("decimal_bytes", PhysicalType.ByteArray, () => Decimal(20, 2), bits => Shortest(bits >> (int)bits)),
        new("string", PhysicalType.ByteArray, String, Label),
        new("binary", PhysicalType.ByteArray, None, Label),
        new("enum", PhysicalType.ByteArray, Enum, Label),
        new("json", PhysicalType.ByteArray, LogicalType.Json, bits => Utf8($"[{Text(bits % 100)}]")),
        new("fixed", Fixed, None, bits => Utf8($"x{bits & 0xFFF:x3}"), 4),
        new("uuid", Fixed, Uuid, bits => Guid16($"{bits:x16}0123456789abcdef"), 16),
        new("date", PhysicalType.Int32, Date, bits => ((int)(bits % 50_000), Clock(bits % 50_000 * 864_000_000_000))),
        new("time_ms", PhysicalType.Int32, () => Time(true, TimeUnit.Millis), bits => Same((int)bits & 0xFFFFFF)),
        new("time_us", PhysicalType.Int64, () => Time(true, TimeUnit.Micros), bits => Same(bits & 0xFFFFFFFF)),
        new("int96", PhysicalType.Int96, None, bits => Julian(bits % TwoCenturies)),
        .. new[] { false, true }.SelectMany(isUtc => new[]
        {
            Stamps(TimeUnit.Millis, 1_000_000, isUtc),
            Stamps(TimeUnit.Micros, 1_000, isUtc),
            Stamps(TimeUnit.Nanos, 1, isUtc),
        }),
    ];

    public static string Text(IFormattable number) => number.ToString(null, CultureInfo.InvariantCulture);

    public static string Clock(long ticks) =>
        DateTime.UnixEpoch.AddTicks(ticks).ToString(Iso, CultureInfo.InvariantCulture);

    public static string Cents(long cents) => (cents / 100m).ToString("0.00", CultureInfo.InvariantCulture);

    private static ParquetKind Stamps(TimeUnit unit, long nanoseconds, bool isUtc) => new(
        $"{unit}{(isUtc ? "_utc" : "")}",
        PhysicalType.Int64,
        () => Timestamp(isUtc, unit),
        bits =>
        {
            var count = bits % TwoCenturies * 100 / nanoseconds;
            return (count, Clock(count * nanoseconds / 100) + (isUtc ? "+00:00" : ""));
        });

    private static (object, string) Same(IFormattable number) => (number, Text(number));

    private static (object, string) Half16(double number) => (BitConverter.GetBytes((Half)number), Text(number));

    private static (object, string) Utf8(string text) => (System.Text.Encoding.UTF8.GetBytes(text), text);

    private static (object, string) Label(long bits) => Utf8($"Größe {new string('a', (int)bits & 7)}{bits >>> 50}");

    private static (object, string) Guid16(string hex) => (Convert.FromHexString(hex), Guid.Parse(hex).ToString());

    private static (object, string) Shortest(long cents) =>
        (new BigInteger(cents).ToByteArray(isBigEndian: true), Cents(cents));

    private static byte[] BigEndian(long number, int length) =>
        [.. Enumerable.Range(1, length).Select(place => (byte)((Int128)number >> (8 * (length - place))))];

    private static (object, string) Julian(long ticks)
    {
        var time = DateTime.UnixEpoch.AddTicks(ticks);
        var nanoseconds = 100 * time.TimeOfDay.Ticks;
        var day = 2_451_545 + (time.Date - new DateTime(2000, 1, 1)).Days;
        return (new ParquetSharp.Int96((int)nanoseconds, (int)(nanoseconds >> 32), day), Clock(ticks));
    }
}
