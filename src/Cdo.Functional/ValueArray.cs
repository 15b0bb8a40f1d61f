using System.Collections;
using System.Runtime.CompilerServices;

namespace Cdo.Functional;

/// <summary>
/// An immutable array that compares by its elements, so that records holding one keep structural equality.
/// Write one as <c>[a, b]</c> or <c>[.. items]</c>. The default value is empty.
/// </summary>
[CollectionBuilder(typeof(ValueArray), nameof(ValueArray.Create))]
public readonly struct ValueArray<T> : IReadOnlyList<T>, IEquatable<ValueArray<T>>
{
    /// <summary>Null in the default value.</summary>
    private readonly T[]? items;

    /// <summary>Takes the array without a copy, so nothing may write to it afterwards.</summary>
    internal ValueArray(T[] owned) => items = owned;

    /// <inheritdoc/>
    public int Count => items?.Length ?? 0;

    /// <inheritdoc/>
    public T this[int index] => ItemsOrEmpty[index];

    private T[] ItemsOrEmpty => items ?? [];

    /// <summary>Whether both hold equal elements in the same order.</summary>
    public static bool operator ==(ValueArray<T> left, ValueArray<T> right) => left.Equals(right);

    /// <summary>Whether the two differ in any element.</summary>
    public static bool operator !=(ValueArray<T> left, ValueArray<T> right) => !left.Equals(right);

    /// <summary>The elements, without a copy.</summary>
    public ReadOnlySpan<T> AsSpan() => items;

    /// <summary>A copy with one element replaced.</summary>
    public ValueArray<T> SetItem(int index, T item)
    {
        var copy = AsSpan().ToArray();
        copy[index] = item;
        return new ValueArray<T>(copy);
    }

    /// <inheritdoc/>
    public bool Equals(ValueArray<T> other) => AsSpan().SequenceEqual(other.AsSpan(), EqualityComparer<T>.Default);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ValueArray<T> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => this.Aggregate(Count, HashCode.Combine);

    /// <inheritdoc/>
    public override string ToString() => $"[{string.Join(", ", this)}]";

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)ItemsOrEmpty).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>Builds <see cref="ValueArray{T}"/>.</summary>
public static class ValueArray
{
    /// <summary>An array holding a copy of <paramref name="items"/>.</summary>
    public static ValueArray<T> Create<T>(params ReadOnlySpan<T> items) => new(items.ToArray());

    /// <summary>An array holding the elements of a sequence.</summary>
    public static ValueArray<T> ToValueArray<T>(this IEnumerable<T> items) => new(items.ToArray());
}
