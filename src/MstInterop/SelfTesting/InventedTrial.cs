using System.Globalization;

namespace MstInterop.SelfTesting;

/// <summary>The built-in data: a simulated trial with the arms a, b and c, and the tiny arms d and e.</summary>
internal static class InventedTrial
{
    private static readonly string[][] Table =
        [.. typeof(InventedTrial).Assembly.ReadText("trial.csv").TrimEnd().Split('\n').Select(line => line.Split(','))];

    /// <summary>The subjects of some arms, with every other column as a covariate.</summary>
    /// <param name="arms">The arms' letters.</param>
    public static SurvivalData Of(string arms)
    {
        var rows = Array.FindAll(Table[1..], row => arms.Contains(row[0], StringComparison.Ordinal));
        string[] Texts(string column) => Array.ConvertAll(rows, row => row[Array.IndexOf(Table[0], column)]);
        double[] Numbers(string column) =>
            Array.ConvertAll(Texts(column), text => double.Parse(text, CultureInfo.InvariantCulture));

        var data = SurvivalData.Create(Numbers("time"), Array.ConvertAll(Texts("status"), status => status == "1"))
            .WithGroups(Texts("arm"))
            .WithFactor("stage", Texts("stage"));
        string[] numeric = ["age", "sex", "entry", "weight", "hazard"];
        return numeric.Aggregate(data, (known, column) => known.WithCovariate(column, Numbers(column)));
    }
}
