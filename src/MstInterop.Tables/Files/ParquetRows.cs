using Parquet;
using Parquet.Schema;

namespace MstInterop.Tables.Files;

/// <summary>A Parquet file, one row group at a time. Only the columns that are needed are unpacked.</summary>
internal static class ParquetRows
{
    public static RowReader Open(InputFile file, TableOptions options) =>
        new TypedRows(Rows(file, options), "Parquet", hasLines: false);

    private static IEnumerable<object?[]> Rows(InputFile file, TableOptions options)
    {
        using var stream = file.Open();
        var reader = ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();
        RowReader.CheckColumns(reader.Schema.Fields.Count);
        RowReader.CheckRows(reader.RowGroups.Sum(group => group.RowCount));
        InputFile.CheckSize(reader.Metadata?.RowGroups.Sum(group => group.TotalByteSize) ?? 0, "unpacks to");
        var fields = reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToArray();
        yield return [.. fields.Select(field => field.Name)];

        var used = fields
            .Select(field => options.UsedNames.Contains(field.Name.Trim(), StringComparer.OrdinalIgnoreCase))
            .ToArray();
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            var columns = fields.Select((field, column) => used[column] ? Read(group, field) : null).ToArray();
            for (var row = 0; row < group.RowCount; row++)
            {
                yield return Array.ConvertAll(columns, column => column?.GetValue(row));
            }
        }
    }

    private static Array Read(ParquetRowGroupReader group, DataField field)
    {
        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            var texts = new string?[group.RowCount];
            group.ReadAsync(field, texts.AsMemory()).AsTask().GetAwaiter().GetResult();
            return texts;
        }

        var read = field.ClrType.Name switch
        {
            nameof(Double) => Read<double>,
            nameof(Single) => Read<float>,
            nameof(Decimal) => Read<decimal>,
            nameof(Int64) => Read<long>,
            nameof(Int32) => Read<int>,
            nameof(Int16) => Read<short>,
            nameof(SByte) => Read<sbyte>,
            nameof(UInt64) => Read<ulong>,
            nameof(UInt32) => Read<uint>,
            nameof(UInt16) => Read<ushort>,
            nameof(Byte) => Read<byte>,
            nameof(Boolean) => Read<bool>,
            nameof(DateTime) => Read<DateTime>,
            nameof(DateOnly) => (Func<ParquetRowGroupReader, DataField, Array>)Read<DateOnly>,
            _ => throw Refusal.OfData($"The column {Words.Quote(field.Name)} holds neither numbers, text nor dates."),
        };
        return read(group, field);
    }

    private static Array Read<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            group.ReadAsync(field, optional.AsMemory()).AsTask().GetAwaiter().GetResult();
            return optional;
        }

        var values = new T[group.RowCount];
        group.ReadAsync(field, values.AsMemory()).AsTask().GetAwaiter().GetResult();
        return values;
    }
}
