using DuckDB.NET.Data;
using MstInterop.Tables;
using static MstInterop.Tests.Tables.ParquetKind;

namespace MstInterop.Tests.Tables;

/// <summary>Every cell that Arrow and DuckDB write must be read as it was written.</summary>
public partial class ParquetTests : Scratch
{
    /// <summary>A column's SQL and its text, from a whole number n between -50,000 and 50,000.</summary>
    private static readonly (string Sql, Func<long, string> Text)[] DuckKinds =
    [
        ("n % 3 = 0", n => n % 3 == 0 ? "TRUE" : "FALSE"),
        ("(n % 128)::TINYINT", n => Text(n % 128)),
        ("(n & 255)::UTINYINT", n => Text(n & 255)),
        ("(n % 32768)::SMALLINT", n => Text(n % 32768)),
        ("(n & 65535)::USMALLINT", n => Text(n & 65535)),
        ("(n * 42949)::INTEGER", n => Text(n * 42949)),
        ("(abs(n) * 85899)::UINTEGER", n => Text(Math.Abs(n) * 85899)),
        ("n * 184467440737095", n => Text(n * 184467440737095)),
        ("abs(n)::UBIGINT * 368934881474191::UBIGINT", n => Text((ulong)Math.Abs(n) * 368934881474191)),
        ("n::HUGEINT", n => Text(n)),
        ("(n / 8)::FLOAT", n => Text(n / 8f)),
        ("n / 7", n => Text(n / 7.0)),
        ("(n * 0.01)::DECIMAL(9, 2)", Cents),
        ("(n * 0.01)::DECIMAL(18, 2)", Cents),
        ("(n * 0.01)::DECIMAL(38, 20)", n => Cents(n) + new string('0', 18)),
        ("'Größe ' || n", n => $"Größe {Text(n)}"),
        ("encode('Größe ' || n)", n => $"Größe {Text(n)}"),
        ("if(n < 0, 'low', 'high')::ENUM('low', 'high')", n => n < 0 ? "low" : "high"),
        ("printf('f0010203-0405-0607-0809-%012x', abs(n))::UUID", n => $"f0010203-0405-0607-0809-{Math.Abs(n):x12}"),
        ("DATE '1970-01-01' + n::INTEGER", n => Clock(n * TimeSpan.TicksPerDay)),
        ("make_timestamp(n * 1000000)::TIMESTAMP_S", n => Clock(n * 10_000_000)),
        ("make_timestamp(n * 1000)::TIMESTAMP_MS", n => Clock(n * 10_000)),
        ("make_timestamp(n * 12345678901)", n => Clock(n * 123456789010)),
        ("make_timestamp_ns(n * 100)", Clock),
        ("to_timestamp(n)", n => Clock(n * 10_000_000) + "+00:00"),
        ("TIME '00:00:00' + to_seconds(abs(n))", n => Text(Math.Abs(n) * 1_000_000)),
        ("to_days(abs(n)::INTEGER) + to_hours(6)", n => Text(Math.Abs(n) + 0.25)),
    ];

    /// <summary>Each layout with one codec in turn, or with all if MST_PARQUET_MATRIX is set.</summary>
    public static TheoryData<int> ArrowLayouts => [.. Enumerable.Range(0, ParquetLayout.All.Count()).Where(IsRun)];

    public static TheoryData<int> DuckLayouts => [.. Enumerable.Range(0, DuckSettings.Count()).Where(IsRun)];

    private static IEnumerable<(string Options, int Distinct, bool HasNulls)> DuckSettings =>
        from version in new[] { "V1", "V2" }
        from distinct in new[] { 20, 5000 }
        from hasNulls in new[] { false, true }
        from codec in new[] { "uncompressed", "snappy", "gzip", "brotli", "zstd", "lz4", "lz4_raw" }
        select ($"PARQUET_VERSION {version}, COMPRESSION {codec}, ROW_GROUP_SIZE 2048", distinct, hasNulls);

    [Theory]
    [MemberData(nameof(ArrowLayouts))]
    public void What_Arrow_writes_is_read(int place)
    {
        var layout = ParquetLayout.All.ElementAt(place);
        layout.Write(At("a.parquet"));
        var data = ReadAsLabels(At("a.parquet"), [.. layout.Kinds.Select(kind => kind.Name)]);
        Assert.Equal(layout.Filled.Select(row => (double)row), data.Times);
        Assert.All(
            layout.Kinds.Zip(data.Covariates),
            pair => Assert.Equal(layout.Texts(pair.First), Labels(pair.Second)));

        var needsRule = layout.Codec == ParquetSharp.Compression.Lz4Hadoop
            || layout.Encoding is ParquetSharp.Encoding.Rle or ParquetSharp.Encoding.DeltaByteArray;
        Assert.True(!needsRule || data.Source!.Rules.Any(rule => rule.Code == "parquet_pages"));
    }

    [Theory]
    [MemberData(nameof(DuckLayouts))]
    public void What_DuckDB_writes_is_read(int place)
    {
        const int Rows = 2200;
        var (options, distinct, hasNulls) = DuckSettings.ElementAt(place);
        string[] names = [.. DuckKinds.Select((_, column) => $"c{column}")];
        var columns = DuckKinds.Zip(names, (kind, name) => $"{kind.Sql} AS {name}");
        var path = Duck(
            $"SELECT i AS time, i % 2 AS status, {string.Join(", ", columns)} FROM (SELECT i, CASE "
                + $"WHEN {hasNulls} AND (i % 7 = 0 OR i >= 2048) THEN NULL "
                + $"ELSE (i % {distinct}) * (i % {distinct}) * 7919 % 99991 - 50000 END AS n FROM range({Rows}) t(i))",
            options);

        var filled = Enumerable.Range(0, Rows).Where(row => !hasNulls || (row % 7 != 0 && row < 2048)).ToList();
        var numbers = filled.ConvertAll(row => ((long)(row % distinct) * (row % distinct) * 7919 % 99991) - 50000);
        var data = ReadAsLabels(path, names);
        Assert.Equal(filled.Select(row => (double)row), data.Times);
        Assert.All(
            DuckKinds.Zip(data.Covariates),
            pair => Assert.Equal(numbers.Select(pair.First.Text), Labels(pair.Second)));
    }

    [Theory]
    [InlineData(Parquet.EncodingHint.DeltaBinaryPacked)]
    [InlineData(Parquet.EncodingHint.ByteSplitStream)]
    public async Task The_short_integers_of_Parquet_Net_are_read(Parquet.EncodingHint encoding)
    {
        short[][] columns = [[1, 2, 3, 4], [1, 0, 1, 0], [short.MaxValue, short.MinValue, 30_000, -5]];
        var fields = Array.ConvertAll(["time", "status", "x"], name => new Parquet.Schema.DataField<short>(name));
        var options = new Parquet.ParquetOptions { ColumnEncodingHints = { ["x"] = encoding } };
        await using (var file = File.Create(At("net.parquet")))
        {
            await using var writer = await Parquet.ParquetWriter.CreateAsync(new(fields), file, options);
            using var group = writer.CreateRowGroup();
            foreach (var (field, values) in fields.Zip(columns))
            {
                await group.WriteAsync<short>(field, values.AsMemory());
            }
        }

        Assert.Equal(["32767", "-32768", "30000", "-5"], Labels(ReadAsLabels(At("net.parquet"), "x").Covariates[0]));
    }

    [Theory]
    [InlineData("(i % 2 * 4000000000 - 2000000000 + i)::INTEGER", true)]
    [InlineData("i::INTEGER", false)]
    public void Only_huge_steps_of_a_delta_encoding_are_recorded(string sql, bool isRecorded)
    {
        var data = ReadAsLabels(Duck(Small($"{sql} AS x"), "PARQUET_VERSION V2"), "x");
        Assert.Equal(isRecorded, data.Source!.Rules.Any(rule => rule.Code == "parquet_pages"));
    }

    private static bool IsRun(int place) =>
        Environment.GetEnvironmentVariable("MST_PARQUET_MATRIX") is not null || place % 7 == place / 7 % 7;

    private static SurvivalData ReadAsLabels(string path, params string[] names) =>
        SurvivalTable.Read(path, new() { Group = null, Covariates = [.. names], Factors = [.. names] });

    private static IEnumerable<string> Labels(Covariate column) =>
        column.Factor!.Codes.Select(code => column.Factor.Levels[code]);

    private string Duck(string query, string options = "COMPRESSION snappy")
    {
        using var connection = new DuckDBConnection(
            "DataSource=:memory:;threads=1;autoinstall_known_extensions=false");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = $"COPY ({query}) TO '{At("duck.parquet")}' (FORMAT parquet, {options})";
        command.ExecuteNonQuery();
        return At("duck.parquet");
    }
}
