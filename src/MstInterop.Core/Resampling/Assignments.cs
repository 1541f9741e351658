namespace MstInterop.Core;

/// <summary>
/// The group assignments of a permutation test: all of them where they number no more than were asked for, and
/// random ones otherwise. Labels are drawn row by row, so no shuffle is needed.
/// </summary>
/// <param name="Subjects">The size of the pooled sample.</param>
/// <param name="Places">The size of the leading group.</param>
/// <param name="Count">The number of assignments.</param>
/// <param name="Exact">Whether they are all that there are.</param>
/// <param name="Seed">The root of the random streams.</param>
internal readonly record struct Assignments(int Subjects, int Places, int Count, bool Exact, Seed Seed)
{
    public static Assignments Of(TwoSamples samples, int requested, Seed seed) =>
        Of(samples.Pooled.Count, samples.Leading.Count, requested, seed);

    public static Assignments Of(int subjects, int places, int requested, Seed seed)
    {
        long distinct = 1;
        for (var i = 1; i <= Math.Min(places, subjects - places) && distinct <= requested; i++)
        {
            distinct = distinct * (subjects - i + 1) / i;
        }

        var exact = distinct <= requested;
        return new(subjects, places, exact ? (int)distinct : requested, exact, seed.For(Purpose.Permutation));
    }

    /// <summary>Marks the rows that assignment <paramref name="index"/> puts in the leading group.</summary>
    public bool[] Labels(int index) => Exact ? Enumerated(index) : Drawn(index);

    /// <summary>The first and the second group under assignment <paramref name="index"/>.</summary>
    public (Sample First, Sample Second) Permuted(TwoSamples samples, int index)
    {
        var labels = Labels(index);
        return (samples.Pooled.Where(labels, samples.FirstLeads), samples.Pooled.Where(labels, !samples.FirstLeads));
    }

    private bool[] Drawn(int index)
    {
        var labels = new bool[Subjects];
        var stream = Seed.Stream(index);
        var places = Places;
        for (var i = 0; i < Subjects; i++)
        {
            labels[i] = stream.Uniform() * (Subjects - i) < places;
            places -= labels[i] ? 1 : 0;
        }

        return labels;
    }

    private bool[] Enumerated(long rank)
    {
        var labels = new bool[Subjects];
        long places = Places;
        long remaining = Count;
        for (var i = 0; i < Subjects; i++)
        {
            // Of the assignments that agree so far, the share places / left has this subject join.
            var joining = remaining * places / (Subjects - i);
            labels[i] = rank < joining;
            if (labels[i])
            {
                remaining = joining;
                places--;
            }
            else
            {
                remaining -= joining;
                rank -= joining;
            }
        }

        return labels;
    }
}
