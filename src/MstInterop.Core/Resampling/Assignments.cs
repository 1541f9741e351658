namespace MstInterop.Core;

/// <summary>
/// The group assignments of a permutation test: all of them where they number no more than were asked for, and
/// random ones otherwise.
/// </summary>
/// <param name="Allocation">What every assignment keeps. Of two groups, the leading one is group 0.</param>
/// <param name="Count">The number of assignments.</param>
/// <param name="Exact">Whether they are all there are.</param>
/// <param name="Seed">The root of the random ones' streams.</param>
internal readonly record struct Assignments(Allocation Allocation, int Count, bool Exact, Seed Seed)
{
    public static Assignments Of(TwoSamples samples, int requested, Seed seed) =>
        Of(new Allocation(samples.Pooled, samples.Leading, samples.Trailing), requested, seed);

    public static Assignments Of(Allocation allocation, int requested, Seed seed)
    {
        var distinct = allocation.Distinct(requested);
        var exact = distinct <= requested;
        return new(allocation, exact ? (int)distinct : requested, exact, seed.For(Purpose.Permutation));
    }

    /// <summary>Each pooled row's group under assignment <paramref name="index"/>.</summary>
    public int[] Groups(int index) => Exact ? Allocation.Enumerate(index, Count) : Allocation.Draw(Seed.Stream(index));

    /// <summary>The first and the second group under assignment <paramref name="index"/>.</summary>
    public (Sample First, Sample Second) Permuted(TwoSamples samples, int index)
    {
        var groups = Groups(index);
        return (samples.Pooled.Where(groups, samples.StreamOf(0)), samples.Pooled.Where(groups, samples.StreamOf(1)));
    }
}
