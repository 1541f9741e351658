using System.ComponentModel;

namespace MstInterop.Core.Simulation;

/// <summary>Two groups of generated subjects, in the order in which they were drawn.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record DrawnGroups
{
    private readonly Contents<Subject> first;
    private readonly Contents<Subject> second;

    internal DrawnGroups(ImmutableArray<Subject> first, ImmutableArray<Subject> second)
    {
        this.first = first;
        this.second = second;
    }

    /// <summary>The first group's subjects.</summary>
    public ImmutableArray<Subject> First => first;

    /// <summary>The second group's subjects.</summary>
    public ImmutableArray<Subject> Second => second;

    /// <summary>Refuses a group of under 2 subjects, and too many in all.</summary>
    /// <param name="sizes">The groups' sizes.</param>
    public static Failure? CheckSizes((int First, int Second) sizes) => Failure.UnlessOption(
        Math.Min(sizes.First, sizes.Second) >= 2 && (long)sizes.First + sizes.Second <= Limits.Rows,
        "Each group needs 2 subjects or more, and both together at most 20 million rows.");

    /// <summary>Draws from each group of a pilot study, with replacement and to any size.</summary>
    /// <param name="pilot">The pilot's groups.</param>
    /// <param name="sizes">The sizes to draw.</param>
    /// <param name="seed">The seed.</param>
    public static Outcome<DrawnGroups> FromPilot(TwoSamples pilot, (int First, int Second) sizes, Seed seed) =>
        CheckSizes(sizes) is { } failure
            ? failure
            : new DrawnGroups(
                Resample(pilot.First, sizes.First, seed.Stream(0)),
                Resample(pilot.Second, sizes.Second, seed.Stream(1)));

    /// <summary>The subjects as samples.</summary>
    public Outcome<TwoSamples> ToSamples() => TwoSamples.Of(First.AsSpan(), Second.AsSpan());

    private static ImmutableArray<Subject> Resample(Sample sample, int count, RandomStream stream)
    {
        var subjects = ImmutableArray.CreateBuilder<Subject>(count);
        for (var i = 0; i < count; i++)
        {
            var row = stream.Below(sample.Count);
            var covariates = ImmutableArray.CreateRange(sample.Covariates, column => column[row]);
            subjects.Add(new(sample.Times[row], sample.Events[row]) { Covariates = covariates });
        }

        return subjects.MoveToImmutable();
    }
}
