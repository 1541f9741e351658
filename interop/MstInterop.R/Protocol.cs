using System.Text;

namespace MstInterop.R;

/// <summary>
/// The bytes that both back ends exchange with R; protocol.R is the other half. A value is its type, its length and
/// its elements, little-endian. Text is a table of distinct UTF-8 strings and each element's place in it.
/// </summary>
internal static class Protocol
{
    private const int NaInteger = int.MinValue;
    private const long NaReal = 0x7FF80000000007A2;

    private enum Tag
    {
        Null,
        Logical,
        Integer,
        Real,
        Text,
        List,
        DataFrame,
    }

    /// <summary>R code whose value is the function that answers a request.</summary>
    public static string Server
    {
        get
        {
            using var reader = new StreamReader(typeof(Protocol).Assembly.GetManifestResourceStream("protocol.R")!);
            return reader.ReadToEnd();
        }
    }

    public static byte[] Request(string code, RList? inputs)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        Write(writer, RValue.List(("code", RValue.Texts(code)), ("inputs", inputs ?? RValue.List())));
        return stream.ToArray();
    }

    public static RResult Response(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var response = (RList)Read(reader);
        return response.Vector<string?>("package") is [{ } package]
            ? throw new RException($"The R package '{package}' is missing. In R, run install.packages(\"{package}\"); Debian names it r-cran-{package.ToLowerInvariant()} if it has it.", true)
            : response.Vector<string?>("error") is [{ } error] ? throw new RException($"R reported: {error}")
            : new(response["value"], [.. response.Vector<string?>("warnings").OfType<string>()]);
    }

    private static void Write(BinaryWriter writer, RValue value)
    {
        switch (value)
        {
            case RVector<bool?> logicals:
                Write(writer, Tag.Logical, logicals.Values, element => writer.Write(element is { } flag ? (flag ? 1 : 0) : NaInteger));
                break;
            case RVector<int?> integers:
                Write(writer, Tag.Integer, integers.Values, element => writer.Write(element ?? NaInteger));
                break;
            case RVector<double?> reals:
                Write(writer, Tag.Real, reals.Values, element => writer.Write(element is { } number ? BitConverter.DoubleToInt64Bits(number) : NaReal));
                break;
            case RVector<string?> texts:
                var places = new OrderedDictionary<string, int>();
                Write(writer, Tag.Text, texts.Values, text => writer.Write(text is null ? NaInteger : places.TryAdd(text, places.Count + 1) ? places.Count : places[text]));
                writer.Write(places.Count);
                foreach (var bytes in places.Keys.Select(Encoding.UTF8.GetBytes))
                {
                    writer.Write(bytes.Length);
                    writer.Write(bytes);
                }

                break;
            case RList list:
                Write(writer, list.IsDataFrame ? Tag.DataFrame : Tag.List, list.Items, item => Write(writer, item.Value));
                Write(writer, RValue.Texts(list.Items.Select(item => item.Name)));
                break;
            default:
                Write<int>(writer, Tag.Null, [], writer.Write);
                break;
        }
    }

    private static void Write<T>(BinaryWriter writer, Tag tag, ImmutableArray<T> elements, Action<T> write)
    {
        writer.Write((int)tag);
        writer.Write(elements.Length);
        foreach (var element in elements)
        {
            write(element);
        }
    }

    private static RValue Read(BinaryReader reader)
    {
        var (tag, length) = ((Tag)reader.ReadInt32(), reader.ReadInt32());
        int? Integer() => reader.ReadInt32() is not NaInteger and var value ? value : null;

        // R's NA is the NaN whose low word is 1954.
        double? Real() => reader.ReadDouble() is var value && double.IsNaN(value) && (int)BitConverter.DoubleToInt64Bits(value) == 1954 ? null : value;
        switch (tag)
        {
            case Tag.Logical:
                return RValue.Logicals(Repeat(length, () => Integer() is { } value ? value != 0 : (bool?)null));
            case Tag.Integer:
                return RValue.Integers(Repeat(length, Integer));
            case Tag.Real:
                return RValue.Numbers(Repeat(length, Real));
            case Tag.Text:
                var places = Repeat(length, Integer);
                var distinct = Repeat(reader.ReadInt32(), () => Encoding.UTF8.GetString(reader.ReadBytes(reader.ReadInt32())));
                return RValue.Texts(places.Select(place => place is { } known ? distinct[known - 1] : null));
            case Tag.List or Tag.DataFrame:
                var items = Repeat(length, () => Read(reader));
                return new RList([.. ((RVector<string?>)Read(reader)).Values.Select(name => name ?? "").Zip(items)], tag == Tag.DataFrame);
            default:
                return RValue.Null;
        }
    }

    private static T[] Repeat<T>(int count, Func<T> next) => [.. Enumerable.Range(0, count).Select(_ => next())];
}
