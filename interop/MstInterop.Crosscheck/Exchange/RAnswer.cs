using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>What R computed, by name, and the verdict that it gives on each of our numbers.</summary>
internal sealed record RAnswer
{
    private readonly ILookup<string, RValue> values;
    private readonly ILookup<string, RValue> obstacles;

    public RAnswer(RValue answer)
    {
        var parts = (RList)answer;
        ILookup<string, RValue> Part(string name) =>
            ((RList)parts[name]).Items.ToLookup(item => item.Name, item => item.Value);
        values = Part("values");
        obstacles = Part("obstacles");
        Versions = [.. Part("versions").Select(item => new SoftwareVersion(item.Key, Text(item) ?? ""))];
    }

    public ImmutableArray<SoftwareVersion> Versions { get; }

    /// <summary>What R put before every name that is asked for.</summary>
    private string Prefix { get; init; } = "";

    /// <summary>NaN marks what is missing or not finite. Empty if R has no such quantity.</summary>
    public double[] this[string name] => values[Prefix + name].FirstOrDefault() is RVector<double?> numbers
        ? [.. numbers.Values.Select(Ours.OrNaN)]
        : [];

    /// <summary>Why R has no <c>fit</c>, <c>information</c>, <c>follow_up</c> or the like for a group.</summary>
    public string? Obstacle(string step, string group) => Text(obstacles[$"{Prefix}{step}[{group}]"]);

    /// <summary>The resamples for which a vector of R's has a 1.</summary>
    public int[] Marked(string name, int[] resamples) =>
        [.. resamples.Zip(this[name]).Where(pair => pair.Second == 1).Select(pair => pair.First)];

    /// <summary>The answer for a pair or a subgroup, whose names start with a further prefix.</summary>
    public RAnswer Within(string prefix) => this with { Prefix = Prefix + prefix };

    public IEnumerable<CheckedQuantity> Check(IEnumerable<ICheckList> lists) =>
        lists.SelectMany(list => list.Numbers(this)).Select(Check).OfType<CheckedQuantity>();

    /// <summary>Null if the quantity exists on neither side, as for the open side of an interval.</summary>
    private CheckedQuantity? Check(Ours ours)
    {
        var theirs = this[ours.Name];
        var first = ours.Values.Select(Ours.Finite).FirstOrDefault(value => value is not null);
        var check = new CheckedQuantity { Quantity = ours.Name, Ours = first, Basis = ours.Basis };
        var hasNoneInR = ours.IsWithheld || !theirs.Any(double.IsFinite);
        if (hasNoneInR && first is null && !ours.IsSeries)
        {
            return null;
        }

        if (hasNoneInR && ours.Excuse is not null)
        {
            return check with { Note = ours.Excuse };
        }

        check = check with { Passed = false, Tolerance = 0 };
        if (theirs.Length == 0)
        {
            return check with { Note = "R gave no value" };
        }

        return theirs.Length == ours.Values.Length
            ? AtWorstPoint(check, ours, theirs)
            : check with { Ours = ours.Values.Length, R = theirs.Length, Note = "the number of points" };
    }

    private static CheckedQuantity AtWorstPoint(CheckedQuantity check, Ours ours, double[] theirs)
    {
        // The difference in tolerances. A point that both sides drop agrees, and one that only one side drops cannot.
        double Excess(int point) => (double.IsNaN(ours.Values[point]), double.IsNaN(theirs[point])) switch
        {
            (true, true) => -1,
            (false, false) when ours.Values[point] == theirs[point] => 0,
            (false, false) => Math.Abs(ours.Values[point] - theirs[point]) / ours.Tolerances[point],
            _ => double.PositiveInfinity,
        };

        var worst = Enumerable.Range(0, theirs.Length).MaxBy(Excess);
        var ofPoints = ours.IsSeries ? $"the worst of {Words.Count(theirs.Length, "point")}" : null;
        return check with
        {
            Ours = Ours.Finite(ours.Values[worst]),
            R = Ours.Finite(theirs[worst]),
            Tolerance = ours.Tolerances[worst],
            Passed = Excess(worst) <= 1,
            Note = ours.Note ?? ofPoints,
        };
    }

    private static string? Text(IEnumerable<RValue> found) =>
        found.OfType<RVector<string?>>().SelectMany(texts => texts.Values).FirstOrDefault();
}
