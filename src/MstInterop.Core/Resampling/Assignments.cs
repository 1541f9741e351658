namespace MstInterop.Core.Resampling;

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
    public static Assignments Of(int subjects, int places, int requested, Seed seed)
    {
        long distinct = 1;
        for (var i = 1; i <= Math.Min(places, subjects - places) && distinct <= requested; i++)
        {
            distinct = distinct * (subjects - i + 1) / i;
        }

        return new(subjects, places, (int)Math.Min(distinct, requested), distinct <= requested, seed.For(Purpose.Permutation));
    }

    /// <summary>Marks the rows that assignment <paramref name="index"/> puts in the leading group.</summary>
    public bool[] Labels(int index)
    {
        var labels = new bool[Subjects];
        var stream = Seed.Stream(index);
        long places = Places, rank = index, remaining = Count;
        for (var i = 0; i < Subjects; i++)
        {
            var left = Subjects - i;
            if (Exact)
            {
                // Of the assignments that agree so far, the share places / left has this subject join.
                var joining = remaining * places / left;
                labels[i] = rank < joining;
                (rank, remaining) = labels[i] ? (rank, joining) : (rank - joining, remaining - joining);
            }
            else
            {
                labels[i] = stream.Uniform() * left < places;
            }

            places -= labels[i] ? 1 : 0;
        }

        return labels;
    }
}
