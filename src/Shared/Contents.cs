using System.Collections;
using System.Runtime.CompilerServices;

namespace MstInterop;

/// <summary>An array as a record's field, so that the record compares by content. Its default is empty.</summary>
internal readonly struct Contents<T>(ImmutableArray<T> items) : IEquatable<Contents<T>>
{
    /// <summary>Arrays within the array compare by content too.</summary>
    private static readonly EqualityComparer<T> Comparer = default(T) is IStructuralEquatable
        ? EqualityComparer<T>.Create((a, b) => StructuralComparisons.StructuralEqualityComparer.Equals(a, b))
        : EqualityComparer<T>.Default;

    private ImmutableArray<T> Items
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => items.IsDefault ? [] : items;
    }

    public static implicit operator Contents<T>(ImmutableArray<T> items) => new(items);

    public static implicit operator ImmutableArray<T>(Contents<T> contents) => contents.Items;

    public bool Equals(Contents<T> other) => Items.AsSpan().SequenceEqual(other.Items.AsSpan(), Comparer);

    public override bool Equals(object? obj) => obj is Contents<T> other && Equals(other);

    public override int GetHashCode() => Items.Length;
}

/// <summary>A record's field that equality ignores: detail that a stored result need not hold.</summary>
internal readonly record struct Detail<T>(T Value)
{
    public bool Equals(Detail<T> other) => true;

    public override int GetHashCode() => 0;
}
