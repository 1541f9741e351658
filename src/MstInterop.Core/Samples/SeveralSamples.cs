using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>Any number of groups and their union. Near-equal times are merged across all.</summary>
public sealed record SeveralSamples
{
    private readonly Contents<Sample> groups;

    private SeveralSamples(Sample pooled, ImmutableArray<Sample> groups)
    {
        Pooled = pooled;
        this.groups = groups;
    }

    /// <summary>The subjects of all groups.</summary>
    public Sample Pooled { get; }

    /// <summary>Each group, by its number.</summary>
    public ImmutableArray<Sample> Groups => groups;

    /// <summary>
    /// The groups in an order that depends on their subjects alone, in which they get random streams.
    /// </summary>
    internal Sample[] InOwnOrder => [.. Groups.Order(Comparer<Sample>.Create(CanonicalOrder.Compare))];

    /// <summary>Groups from the columns of one table, in any order of rows. The values are copied.</summary>
    /// <param name="times">Each subject's time.</param>
    /// <param name="events">True for an event.</param>
    /// <param name="groups">Each subject's group, numbered from 0 without gaps.</param>
    /// <param name="covariates">Any covariates, column by column.</param>
    /// <param name="sampling">Any further columns, such as weights.</param>
    public static Outcome<SeveralSamples> Create(
        ReadOnlySpan<double> times,
        ReadOnlySpan<bool> events,
        ReadOnlySpan<int> groups,
        IReadOnlyList<ImmutableArray<double>>? covariates = null,
        Sampling? sampling = null)
    {
        covariates ??= [];
        sampling ??= Sampling.Plain;
        var ofGroups = Columns.CheckLength("groups", groups.Length, times.Length);
        if ((Columns.Check(times, events, covariates, sampling) ?? ofGroups) is { } failure)
        {
            return failure;
        }

        var (pooled, order) = CanonicalOrder.Sort(times, events, covariates, sampling);
        var labels = Columns.Gather(groups, order);
        var rows = Enumerable.Range(0, order.Length).ToLookup(row => labels[row]);
        var numbers = Enumerable.Range(0, rows.Count);
        return numbers.All(rows.Contains)
            ? new SeveralSamples(pooled, [.. numbers.Select(group => pooled.Rows([.. rows[group]]))])
            : new Failure(FailureKind.InvalidData, "The groups must be numbered from 0 without gaps.");
    }

    /// <summary>All groups as seen up to a horizon; see <see cref="Sample.Until"/>.</summary>
    /// <param name="horizon">A time within every group's follow-up.</param>
    public Outcome<SeveralSamples> Until(double horizon) => SeenFor(new() { Horizon = horizon });

    /// <summary>All groups as <see cref="Sample.SeenFor"/> has them.</summary>
    /// <param name="targets">What is to be estimated.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Outcome<SeveralSamples> SeenFor(Targets targets) =>
        Sample.CheckEach(Groups, sample => sample.CheckFor(targets)) is { } failure
            ? failure
            : Map(sample => sample.CutFor(targets));

    /// <summary>The subjects still under observation after a landmark, with time counted from it.</summary>
    /// <param name="landmark">A time before every group's last event.</param>
    public Outcome<SeveralSamples> After(double landmark) =>
        Sample.CheckEach(Groups, sample => sample.CheckLandmark(landmark)) is { } failure
        ? failure
        : Map(sample => sample.Since(landmark));

    /// <inheritdoc/>
    public override string ToString() => string.Join("; ", Groups);

    internal SeveralSamples Map(Func<Sample, Sample> change) => new(change(Pooled), [.. Groups.Select(change)]);
}
