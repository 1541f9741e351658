using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>The draws behind <see cref="SmallSampleInterval.OfGroup"/>, for another program to repeat.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GroupDraws
{
    /// <summary>Streams 0 and 1 are those of a difference's two groups.</summary>
    private const int OneGroupStream = 2;

    private readonly Seed streams;
    private readonly int events;

    internal GroupDraws(Sample sample, Seed seed, Execution execution)
    {
        streams = seed.For(Purpose.SmallSample).Child(OneGroupStream);
        events = sample.EventCount;
        var (lows, highs) = new CurveDraws(sample).Draw(SmallSampleInterval.DrawCount(0), streams, execution);
        (Lows, Highs) = ([.. lows], [.. highs]);
    }

    /// <summary>Each draw's low MST.</summary>
    public ImmutableArray<double> Lows { get; }

    /// <summary>Each draw's high MST.</summary>
    public ImmutableArray<double> Highs { get; }

    /// <summary>Makes all draws of one group's interval.</summary>
    /// <param name="sample">A group with an event, and without weights or entry times.</param>
    /// <param name="seed">The interval's seed.</param>
    /// <param name="execution">How to run the draws.</param>
    public static Outcome<GroupDraws> Draw(Sample sample, Seed seed, Execution execution) =>
        SmallSampleInterval.LateEvent(sample).Map(_ => new GroupDraws(sample, seed, execution));

    /// <summary>One draw's exponential variates: one for each event, and then one for the late event.</summary>
    /// <param name="draw">Its number, from 0.</param>
    public ImmutableArray<double> Variates(int draw)
    {
        var stream = streams.Stream(draw);
        return [.. Enumerable.Range(0, events + 1).Select(_ => stream.Exponential())];
    }
}
