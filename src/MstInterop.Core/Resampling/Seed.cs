namespace MstInterop.Core;

/// <summary>What a family of random streams is for. Each purpose gets numbers of its own from one seed.</summary>
internal enum Purpose
{
    Permutation,
    Bootstrap,
    InnerBootstrap,
    SmallSample,
    Replicate,
    JointBootstrap,
}

/// <summary>
/// The root of a tree of random streams. A stream depends on its path from the root alone, and is the same in every
/// release.
/// </summary>
public readonly record struct Seed
{
    internal const ulong Golden = 0x9E3779B97F4A7C15;
    internal const ulong FirstMixer = 0xBF58476D1CE4E5B9;
    internal const ulong SecondMixer = 0x94D049BB133111EB;

    private Seed(ulong value) => Value = value;

    /// <summary>The state, from which <see cref="Of"/> can start a new tree.</summary>
    public ulong Value { get; }

    /// <summary>The root for a user's seed.</summary>
    /// <param name="seed">Any number.</param>
    public static Seed Of(long seed) => new(Mix((ulong)seed + Golden));

    /// <summary>An independent seed: the output of that number from SplitMix64 started here.</summary>
    /// <param name="index">Its number.</param>
    public Seed Child(int index) => new(Mix(Value + (Golden * ((ulong)index + 1))));

    /// <summary>The seed of one replicate of a simulation.</summary>
    /// <param name="index">The replicate's number, from 0.</param>
    public Seed Replicate(int index) => For(Purpose.Replicate).Child(index);

    internal Seed For(Purpose purpose) => Child((int)purpose);

    /// <summary>The stream of resample <paramref name="index"/>.</summary>
    internal RandomStream Stream(int index) => new(Child(2 * index).Value, Child((2 * index) + 1).Value);

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * FirstMixer;
        z = (z ^ (z >> 27)) * SecondMixer;
        return z ^ (z >> 31);
    }
}
