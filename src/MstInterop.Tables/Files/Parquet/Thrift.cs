using System.Text;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>A structure in Thrift's compact protocol. Its fields have the numbers of parquet.thrift.</summary>
internal sealed class Thrift
{
    private const int MostDepth = 32;

    private readonly List<(int Id, object Content)> fields = [];

    private enum Kind
    {
        True = 1,
        False,
        Byte,
        Short,
        Int,
        Long,
        Double,
        Binary,
        List,
        Set,
        Map,
        Struct,
        Uuid,
    }

    /// <summary>The field that a union holds.</summary>
    public int Choice => fields is [var only, ..] ? only.Id : 0;

    public static Thrift Read(Stream stream) => ReadStruct(stream, 0);

    public bool Has(int id) => Find(id) is not null;

    public long? OptionalNumber(int id) => Find(id) as long?;

    public long Number(int id) => OptionalNumber(id) ?? throw Damage.Malformed();

    /// <summary>A number of values or of bytes.</summary>
    public int Size(int id) => Number(id) is >= 0 and <= int.MaxValue and var size
        ? (int)size
        : throw Damage.Malformed();

    public bool? Flag(int id) => Find(id) as bool?;

    public string? Text(int id) => Find(id) is byte[] bytes ? Encoding.UTF8.GetString(bytes) : null;

    public Thrift? OptionalPart(int id) => Find(id) as Thrift;

    public Thrift Part(int id) => OptionalPart(id) ?? throw Damage.Malformed();

    public Thrift[] Parts(int id) => Find(id) as Thrift[] ?? [];

    private static Thrift ReadStruct(Stream stream, int depth)
    {
        var result = new Thrift();
        var id = 0;
        for (int head; (head = Byte(stream)) != 0;)
        {
            id = head >> 4 == 0 ? (int)Varint.Signed(Unsigned(stream)) : id + (head >> 4);
            var kind = (Kind)(head & 15);
            result.fields.Add((id, kind is Kind.True or Kind.False ? kind == Kind.True : Read(stream, kind, depth)));
        }

        return result;
    }

    private static object Read(Stream stream, Kind kind, int depth) => kind switch
    {
        _ when depth > MostDepth => throw Damage.Malformed(),
        Kind.True or Kind.False or Kind.Byte => (long)(sbyte)Byte(stream),
        Kind.Short or Kind.Int or Kind.Long => Varint.Signed(Unsigned(stream)),
        Kind.Double => Bytes(stream, 8),
        Kind.Uuid => Bytes(stream, 16),
        Kind.Binary => Bytes(stream, Length(stream)),
        Kind.List or Kind.Set => ReadList(stream, depth + 1),
        Kind.Map => SkipMap(stream, depth + 1),
        Kind.Struct => ReadStruct(stream, depth + 1),
        _ => throw Damage.Malformed(),
    };

    /// <summary>Only lists of structures are ever looked at, so other items take no memory.</summary>
    private static Thrift[] ReadList(Stream stream, int depth)
    {
        var head = Byte(stream);
        var count = head >> 4 == 15 ? Length(stream) : head >> 4;
        var items = new List<Thrift>();
        for (var place = 0; place < count; place++)
        {
            if (Read(stream, (Kind)(head & 15), depth) is Thrift part)
            {
                items.Add(part);
            }
        }

        return [.. items];
    }

    private static Thrift[] SkipMap(Stream stream, int depth)
    {
        var count = Length(stream);
        var kinds = count > 0 ? Byte(stream) : 0;
        for (var pair = 0; pair < count; pair++)
        {
            Read(stream, (Kind)(kinds >> 4), depth);
            Read(stream, (Kind)(kinds & 15), depth);
        }

        return [];
    }

    private static int Byte(Stream stream) => stream.ReadByte() is >= 0 and var next ? next : throw Damage.Malformed();

    private static byte[] Bytes(Stream stream, int count)
    {
        var bytes = new byte[count];
        return stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false) == count ? bytes : throw Damage.Malformed();
    }

    private static int Length(Stream stream) =>
        Unsigned(stream) is var length && length <= (ulong)Math.Min(stream.Length - stream.Position, Array.MaxLength)
            ? (int)length
            : throw Damage.Malformed();

    private static ulong Unsigned(Stream stream) => Varint.Read(stream, Byte);

    private object? Find(int id)
    {
        foreach (var field in fields)
        {
            if (field.Id == id)
            {
                return field.Content;
            }
        }

        return null;
    }
}
