namespace MstInterop.R;

/// <summary>
/// The bytes of a value; protocol.R is the other half. A value is its type, its length, its elements and its
/// attributes, little-endian. Text is each element's place among the distinct strings, their sizes, and their UTF-8.
/// The attributes are a count, and for each its kind and its value. A factor travels as R keeps it, as integer codes.
/// </summary>
internal static class WireFormat
{
    public const int NaInteger = int.MinValue;

    /// <summary>R's NA is a NaN whose low word is 1954.</summary>
    public const long NaReal = 0x7FF80000000007A2;

    /// <summary>In the order of <c>types</c> in protocol.R.</summary>
    public enum ValueKind
    {
        Null,
        Logical,
        Integer,
        Real,
        Text,
        List,
    }

    /// <summary>In the order of <c>kept_attributes</c> in protocol.R.</summary>
    public enum AttributeKind
    {
        Names,
        Dim,
        DimNames,
        Levels,
        RowNames,
        Class,
    }
}
