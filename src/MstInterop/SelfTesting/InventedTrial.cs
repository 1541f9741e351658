using System.Globalization;

namespace MstInterop.SelfTesting;

/// <summary>The built-in data: a simulated trial with the arms a, b and c, and the tiny arms d and e.</summary>
internal static class InventedTrial
{
    private static readonly string[][] Table =
        [.. typeof(InventedTrial).Assembly.ReadText("trial.csv").TrimEnd().Split('\n').Select(line => line.Split(','))];

    /// <summary>An invented table, whose hazard doubles in eight years.</summary>
    public static LifeTable LifeTable { get; } = LifeTable
        .Create(Enumerable.Range(0, 101).Select(age => new LifeTableRow(age, (1 << (age / 8)) * (8 + (age % 8)) / 4e5)))
        .Value;

    /// <summary>
    /// The subjects of some arms, with every other column as a covariate. Their centres, counts and competing events go
    /// by the rows' places.
    /// </summary>
    /// <param name="arms">The arms' letters.</param>
    public static SurvivalData Of(string arms)
    {
        var rows = Array.FindAll(Table[1..], row => arms.Contains(row[0], StringComparison.Ordinal));
        string[] Texts(string column) => Array.ConvertAll(rows, row => row[Array.IndexOf(Table[0], column)]);
        double[] Numbers(string column) =>
            Array.ConvertAll(Texts(column), text => double.Parse(text, CultureInfo.InvariantCulture));

        var events = Array.ConvertAll(Texts("status"), status => status == "1");
        var data = SurvivalData.Create(Numbers("time"), events)
            .WithGroups(Texts("arm"))
            .WithCauses([.. events.Select((isEvent, row) => isEvent && row % 4 == 0 ? "other" : "")])
            .WithCovariate("centre", [.. rows.Select((_, row) => (double)(row / 2 % 23))])
            .WithCovariate("count", [.. rows.Select((_, row) => 1.0 + (row % 3))])
            .WithCovariate("years", Array.ConvertAll(Numbers("age"), age => 60 + (10 * age)))
            .WithFactor("stage", Texts("stage"));
        string[] numeric = ["age", "sex", "entry", "weight", "hazard"];
        return numeric.Aggregate(data, (known, column) => known.WithCovariate(column, Numbers(column)));
    }
}
