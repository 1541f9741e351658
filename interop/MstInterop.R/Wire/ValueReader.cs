using System.Runtime.InteropServices;
using System.Text;
using static MstInterop.R.WireFormat;

namespace MstInterop.R;

/// <summary>Reads values in the <see cref="WireFormat"/>.</summary>
internal sealed class ValueReader(BinaryReader reader)
{
    public static RValue Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return new ValueReader(reader).Read();
    }

    private static ImmutableArray<T> Repeat<T>(int count, Func<T> next)
    {
        var elements = new T[count];
        for (var index = 0; index < count; index++)
        {
            elements[index] = next();
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(elements);
    }

    /// <summary>The texts at places that count from 1.</summary>
    private static ImmutableArray<string?> LookUp(ImmutableArray<int?> places, IReadOnlyList<string?> texts)
    {
        if (places.Any(place => place < 1 || place > texts.Count))
        {
            throw new InvalidDataException();
        }

        return [.. places.Select(place => place is { } known ? texts[known - 1] : null)];
    }

    private RValue Read()
    {
        var kind = (ValueKind)reader.ReadInt32();
        var length = ReadCount();
        return kind switch
        {
            ValueKind.Null => ReadNull(),
            ValueKind.Logical => new RVector<bool?>(Repeat(length, ReadLogical), ReadAttributes()),
            ValueKind.Integer => ReadIntegersOrFactor(length),
            ValueKind.Real => new RVector<double?>(Repeat(length, ReadReal), ReadAttributes()),
            ValueKind.Text => new RVector<string?>(ReadTexts(length), ReadAttributes()),
            ValueKind.List => new RList(Repeat(length, Read), ReadAttributes()),
            _ => throw new InvalidDataException(),
        };
    }

    private RValue ReadNull()
    {
        ReadAttributes();
        return RValue.Null;
    }

    private RValue ReadIntegersOrFactor(int length)
    {
        var integers = Repeat(length, ReadInteger);
        var attributes = ReadAttributes();
        if (attributes.Levels is not { } levels)
        {
            return new RVector<int?>(integers, attributes);
        }

        var labels = LookUp(integers, levels.Values);
        return new RVector<string?>(labels, attributes with { Codes = RValue.Integers(integers) });
    }

    /// <summary>A number of things that follow, each of a byte or more.</summary>
    private int ReadCount()
    {
        var count = reader.ReadInt32();
        var remaining = reader.BaseStream.Length - reader.BaseStream.Position;
        return count >= 0 && count <= remaining ? count : throw new InvalidDataException();
    }

    private int? ReadInteger()
    {
        var value = reader.ReadInt32();
        return value == NaInteger ? null : value;
    }

    private bool? ReadLogical() => ReadInteger() is { } value ? value != 0 : null;

    private double? ReadReal()
    {
        var value = reader.ReadDouble();
        var lowWord = (int)BitConverter.DoubleToInt64Bits(value);
        return double.IsNaN(value) && lowWord == unchecked((int)NaReal) ? null : value;
    }

    private ImmutableArray<string?> ReadTexts(int length)
    {
        var places = Repeat(length, ReadInteger);
        var sizes = Repeat(ReadCount(), ReadCount);
        var distinct = sizes.Select(size => Encoding.UTF8.GetString(reader.ReadBytes(size))).ToList();
        return LookUp(places, distinct);
    }

    private RAttributes ReadAttributes()
    {
        var attributes = RAttributes.None;
        for (var remaining = ReadCount(); remaining > 0; remaining--)
        {
            attributes = (AttributeKind)reader.ReadInt32() switch
            {
                AttributeKind.Names => attributes with { Names = (RVector<string?>)Read() },
                AttributeKind.Dim => attributes with { Dim = (RVector<int?>)Read() },
                AttributeKind.DimNames => attributes with { DimNames = (RList)Read() },
                AttributeKind.Levels => attributes with { Levels = (RVector<string?>)Read() },
                AttributeKind.RowNames => attributes with { RowNames = Read() },
                AttributeKind.Class => attributes with { Class = (RVector<string?>)Read() },
                _ => throw new InvalidDataException(),
            };
        }

        return attributes;
    }
}
