namespace MstInterop.Tables.Files.Parquet;

/// <summary>How a value is stored, numbered as in parquet.thrift.</summary>
internal enum PhysicalType
{
    Boolean,
    Int32,
    Int64,
    Int96,
    Float,
    Double,
    ByteArray,
    FixedBytes,
}

/// <summary>A field at the top of a file's schema.</summary>
/// <param name="Element">Its SchemaElement.</param>
/// <param name="Leaf">The place of its first chunk in each row group.</param>
internal sealed record ParquetColumn(Thrift Element, int Leaf)
{
    private const int Optional = 1;
    private const int Repeated = 2;

    public string Name { get; } = Element.Text(4) ?? throw Damage.Malformed();

    /// <summary>Null for a group of fields.</summary>
    public PhysicalType? Type { get; } = Children(Element) > 0 ? null : (PhysicalType?)Element.OptionalNumber(1);

    public Annotation Annotation { get; } = Annotation.Of(Element);

    public bool IsOptional => Element.OptionalNumber(3) == Optional;

    public bool IsNested => Type is null || Element.OptionalNumber(3) == Repeated;

    /// <summary>The bytes that each value takes, or 0 if that varies.</summary>
    public int Width => Type switch
    {
        PhysicalType.Boolean => 1,
        PhysicalType.Int32 or PhysicalType.Float => 4,
        PhysicalType.Int64 or PhysicalType.Double => 8,
        PhysicalType.Int96 => 12,
        PhysicalType.ByteArray => 0,
        PhysicalType.FixedBytes => Element.Size(2),
        _ => throw Damage.Malformed(),
    };

    /// <summary>The schema lists its tree depth first, from the root.</summary>
    public static List<ParquetColumn> AllOf(Thrift[] schema)
    {
        var columns = new List<ParquetColumn>();
        var next = 1;
        var leaves = 0;
        while (columns.Count < Children(schema[0]))
        {
            columns.Add(new(schema[next], leaves));
            for (var open = 1L; open > 0; next++)
            {
                open += Children(schema[next]) - 1;
                leaves += Children(schema[next]) == 0 && schema[next].Has(1) ? 1 : 0;
            }
        }

        return columns;
    }

    private static int Children(Thrift element) => element.Has(5) ? element.Size(5) : 0;
}
