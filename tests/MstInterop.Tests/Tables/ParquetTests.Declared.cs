using Apache.Arrow;
using Apache.Arrow.Types;
using MstInterop.Tables;
using ParquetSharp.Arrow;

namespace MstInterop.Tests.Tables;

// What a file declares beyond its values.
public partial class ParquetTests
{
    private static readonly TableOptions WithX = new() { Group = null, Covariates = ["x"] };

    [Fact]
    public void Run_length_booleans_are_read_and_recorded()
    {
        var data = SurvivalTable.Read(Fixture("parquet/v2-bool-17-of-48-true.parquet"), new() { Censor = "status" });
        Assert.Equal(17, data.Events.Count(isEvent => !isEvent));
        Assert.Equal(["parquet_pages"], data.Source!.Rules.Select(rule => rule.Code));
    }

    [Theory]
    [InlineData("binary-strings.parquet", 1.801)]
    [InlineData("arrow-half.parquet", 3.065)]
    public void Binary_strings_and_half_floats_give_the_numbers_of_their_CSV(string name, double difference)
    {
        var result = Ran.Mst("compare", Fixture($"parquet/{name}"), "--format", "json").Json;
        Assert.Equal(difference, (double)result["contrasts"]![0]!["estimate"]!, 3);
        Assert.Empty(SurvivalTable.Read(Fixture($"parquet/{name}")).Source!.Rules);
    }

    [Fact]
    public void An_Arrow_dictionary_is_a_factor_though_its_levels_are_digits()
    {
        var levels = new StringArray.Builder().AppendRange(["1", "2", "10"]).Build();
        var type = new DictionaryType(Int32Type.Default, StringType.Default, ordered: false);
        var data = SurvivalTable.Read(Arrow(("x", new DictionaryArray(type, Integers(2, 0, 1), levels))), WithX);
        Assert.Equal(["10", "1", "2"], Labels(data.Covariates[0]));
        Assert.Equal(["factors"], data.Source!.Rules.Select(rule => rule.Code));
    }

    [Theory]
    [InlineData("categorical", true)]
    [InlineData("int64", false)]
    public void A_pandas_categorical_is_a_factor(string type, bool isFactor)
    {
        var notes = $$"""{"columns": [{"name": "x", "pandas_type": "{{type}}", "metadata": null}]}""";
        var data = SurvivalTable.Read(Duck(Small("i AS x"), $"KV_METADATA {{pandas: '{notes}'}}"), WithX);
        Assert.Equal(isFactor, data.Covariates[0].Factor is not null);
    }

    [Fact]
    public void An_enum_is_a_factor()
    {
        var digits = new ParquetKind(
            "x",
            ParquetSharp.PhysicalType.ByteArray,
            ParquetSharp.LogicalType.Enum,
            bits => (new[] { (byte)('1' + (bits & 1)) }, ""));
        (ParquetLayout.All.First() with { Offered = [digits] }).Write(At("enum.parquet"));
        Assert.Equal(["1", "2"], SurvivalTable.Read(At("enum.parquet"), WithX).Covariates[0].Factor!.Levels.Order());
    }

    [Theory]
    [InlineData("Asia/Tokyo", 2.25, null)]
    [InlineData("-05:30", 1 + (15.5 / 24), null)]
    [InlineData("UTC", 1.875, null)]
    [InlineData("Nowhere/Town", 1.875, "time_zone")]
    public void Beside_a_plain_date_an_instant_is_what_its_clock_showed(string zone, double days, string? warning)
    {
        var start = new Date32Array.Builder().AppendRange(Enumerable.Repeat(new DateTime(2020, 1, 1), 3)).Build();
        var path = Arrow(("from", start), ("to", Instants(zone, new(2020, 1, 2, 21, 0, 0, TimeSpan.Zero))));
        var data = SurvivalTable.Read(path, new() { Group = null, Start = "from", End = "to" });
        Assert.Equal(days, data.Times[0], 9);
        Assert.Equal(warning, data.Warnings.SingleOrDefault()?.Code);
        Assert.Equal(days != 1.875, data.Source!.Rules.Any(rule => rule.Code == "time_zones"));
    }

    [Fact]
    public void Between_two_instants_the_time_that_passed_counts()
    {
        var start = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
        var end = Instants("America/New_York", start.AddDays(200));
        var path = Arrow(("from", Instants("Europe/Berlin", start)), ("to", end));
        Assert.Equal(200, SurvivalTable.Read(path, new() { Group = null, Start = "from", End = "to" }).Times[0]);
    }

    [Theory]
    [InlineData(TimeUnit.Second, "in seconds")]
    [InlineData(TimeUnit.Millisecond, "in milliseconds")]
    [InlineData(TimeUnit.Nanosecond, "in nanoseconds")]
    public void A_duration_is_its_count_with_a_warning_if_it_is_used(TimeUnit unit, string said)
    {
        var counts = new DurationArray.Builder(DurationType.FromTimeUnit(unit)).AppendRange([5L, 6, 7]).Build();
        var path = Arrow(("x", counts), ("visit_id", counts));
        var data = SurvivalTable.Read(path, new() { Group = null, Time = "x" });
        Assert.Equal([5.0, 6, 7], data.Times.ToArray());
        Assert.Contains(said, Assert.Single(data.Warnings).Seen);
    }

    [Theory]
    [InlineData("TIME '00:00:01' + to_seconds(i)", "times of day in microseconds")]
    [InlineData("to_days(i::INTEGER)", "intervals in days")]
    public void Times_of_day_and_intervals_name_their_unit(string sql, string said) =>
        Assert.Contains(said, Assert.Single(SurvivalTable.Read(Duck(Small($"{sql} AS x")), WithX).Warnings).Seen);

    [Fact]
    public void A_type_of_another_library_is_named()
    {
        var path = Arrow([("x", Integers(1, 2, 999))], new() { ["ARROW:extension:name"] = "arrow.r.vctrs" });
        Assert.Contains(SurvivalTable.Read(path, WithX).Warnings, warning => warning.Seen.Contains("'x' has the type"));
    }

    [Fact]
    public void An_unreadable_schema_is_a_warning()
    {
        var path = Duck(Small("i AS x"), "KV_METADATA {'ARROW:schema': 'AAAA'}");
        Assert.Equal("declared_type", Assert.Single(SurvivalTable.Read(path, WithX).Warnings).Code);
    }

    private static string Small(string columns) => $"SELECT i AS time, i % 2 AS status, {columns} FROM range(9) t(i)";

    private static Int32Array Integers(params int[] values) => new Int32Array.Builder().AppendRange(values).Build();

    private static TimestampArray Instants(string zone, DateTimeOffset instant) =>
        new TimestampArray.Builder(TimeUnit.Microsecond, zone).AppendRange([instant, instant, instant]).Build();

    private string Arrow(params (string Name, IArrowArray Values)[] columns) => Arrow(columns, null);

    /// <summary>Three rows with a time, a status and more columns, and Arrow's schema among the notes.</summary>
    private string Arrow((string Name, IArrowArray Values)[] more, Dictionary<string, string>? notes)
    {
        (string Name, IArrowArray Values)[] all = [("time", Integers(1, 2, 3)), ("status", Integers(1, 0, 1)), .. more];
        var fields =
            all.Select(column => new Apache.Arrow.Field(column.Name, column.Values.Data.DataType, true, notes));
        var schema = new Schema(fields, null);
        using var builder = new ArrowWriterPropertiesBuilder();
        using var properties = builder.StoreSchema().Build();
        using var writer = new FileWriter(At("arrow.parquet"), schema, null, properties);
        writer.WriteRecordBatch(new RecordBatch(schema, all.Select(column => column.Values), 3).Clone());
        writer.Close();
        return At("arrow.parquet");
    }
}
