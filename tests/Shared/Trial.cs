using FsCheck;
using FsCheck.Fluent;
using MstInterop.Core;

[assembly: Properties(Replay = "1,1", Arbitrary = [typeof(Trial)], QuietOnSuccess = true)]

namespace MstInterop.Testing;

public sealed record Row(double Time, bool IsEvent, string Group);

/// <summary>Two small groups that both have an event, with ties, time 0 and any amount of censoring.</summary>
public sealed record Trial(Row[] Rows)
{
    public SurvivalData Data => SurvivalData.FromRecords(Rows, row => row.Time, row => row.IsEvent, row => row.Group);

    public TwoSamples Samples => Mst.Prepare(Data).Samples;

    public static Arbitrary<Trial> Trials() => OfSize(30).ToArbitrary();

    /// <summary>Times are multiples of 1/8, so that shifting them loses nothing.</summary>
    public static Gen<Trial> OfSize(int most) =>
        from grid in Gen.Elements(4, 12, 200)
        from first in Group("A", grid, most)
        from second in Group("B", grid, most)
        select new Trial([.. first, .. second]);

    /// <summary>Rows such as "1 2+ 3", where + marks a censoring.</summary>
    public static Trial Of(string first, string second) => new([.. Parse(first, "A"), .. Parse(second, "B")]);

    public Trial WithTimes(Func<double, double> change) =>
        new([.. Rows.Select(row => row with { Time = change(row.Time) })]);

    /// <summary>Every way to share the rows out between groups of these sizes. For few rows only.</summary>
    public IEnumerable<Trial> Relabellings() =>
        from mask in Enumerable.Range(0, 1 << Rows.Length)
        where int.PopCount(mask) == Rows.Count(row => row.Group == "A")
        select new Trial([.. Rows.Select((row, index) => row with { Group = (mask >> index & 1) == 1 ? "A" : "B" })]);

    public override string ToString() =>
        string.Join(
            " | ",
            Rows.GroupBy(row => row.Group)
                .Select(rows => string.Join(' ', rows.Select(row => $"{row.Time}{(row.IsEvent ? "" : "+")}"))));

    private static IEnumerable<Row> Parse(string rows, string group) =>
        rows.Split(' ')
            .Select(row => new Row(
                double.Parse(row.TrimEnd('+'), System.Globalization.CultureInfo.InvariantCulture),
                !row.EndsWith('+'),
                group));

    private static Gen<Row[]> Group(string label, int grid, int most) =>
        from count in Gen.Choose(2, most)
        from censoring in Gen.Choose(0, 7)
        from draws in Gen.Choose(0, grid).Zip(Gen.Choose(0, 9)).ArrayOf(count)
        select draws
            .Select((draw, index) => new Row(draw.Item1 / 8.0, index == 0 || draw.Item2 >= censoring, label))
            .ToArray();
}
