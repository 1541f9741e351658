using System.Text;
using static MstInterop.R.WireFormat;

namespace MstInterop.R;

/// <summary>Writes values in the <see cref="WireFormat"/>.</summary>
internal sealed class ValueWriter(BinaryWriter writer)
{
    public static byte[] Encode(RValue value)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        new ValueWriter(writer).Write(value);
        return stream.ToArray();
    }

    private void Write(RValue? value)
    {
        switch (value)
        {
            case { Attributes.Codes: { } codes }:
                WriteElements(ValueKind.Integer, codes.Values, WriteInteger);
                break;
            case RVector<bool?> logicals:
                WriteElements(ValueKind.Logical, logicals.Values, WriteLogical);
                break;
            case RVector<int?> integers:
                WriteElements(ValueKind.Integer, integers.Values, WriteInteger);
                break;
            case RVector<double?> reals:
                WriteElements(ValueKind.Real, reals.Values, WriteReal);
                break;
            case RVector<string?> texts:
                WriteTexts(texts.Values);
                break;
            case RList list:
                WriteElements(ValueKind.List, list.Items, item => Write(item.Value));
                break;
            default:
                WriteElements<int?>(ValueKind.Null, [], WriteInteger);
                break;
        }

        WriteAttributes(value?.Attributes ?? RAttributes.None);
    }

    private void WriteElements<T>(ValueKind kind, ImmutableArray<T> elements, Action<T> write)
    {
        writer.Write((int)kind);
        writer.Write(elements.Length);
        foreach (var element in elements)
        {
            write(element);
        }
    }

    private void WriteInteger(int? value) => writer.Write(value ?? NaInteger);

    private void WriteLogical(bool? value) => writer.Write(value is { } flag ? Convert.ToInt32(flag) : NaInteger);

    private void WriteReal(double? value) =>
        writer.Write(value is { } number ? BitConverter.DoubleToInt64Bits(number) : NaReal);

    private void WriteTexts(ImmutableArray<string?> texts)
    {
        var places = new OrderedDictionary<string, int>();
        int PlaceOf(string text) => places.TryAdd(text, places.Count + 1) ? places.Count : places[text];
        WriteElements(ValueKind.Text, texts, text => WriteInteger(text is null ? null : PlaceOf(text)));

        var distinct = places.Keys.Select(Encoding.UTF8.GetBytes).ToList();
        writer.Write(distinct.Count);
        distinct.ForEach(bytes => writer.Write(bytes.Length));
        distinct.ForEach(writer.Write);
    }

    private void WriteAttributes(RAttributes attributes)
    {
        (AttributeKind Kind, RValue? Value)[] all =
        [
            (AttributeKind.Names, attributes.Names),
            (AttributeKind.Dim, attributes.Dim),
            (AttributeKind.DimNames, attributes.DimNames),
            (AttributeKind.Levels, attributes.Levels),
            (AttributeKind.RowNames, attributes.RowNames),
            (AttributeKind.Class, attributes.Class),
        ];
        var present = all.Where(attribute => attribute.Value is not null).ToList();
        writer.Write(present.Count);
        foreach (var (kind, value) in present)
        {
            writer.Write((int)kind);
            Write(value);
        }
    }
}
