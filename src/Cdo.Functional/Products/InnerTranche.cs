namespace Cdo.Functional.Products;

/// <summary>A tranche of some of the portfolio's names, held by a <see cref="CdoSquared"/>.</summary>
/// <param name="Attach">A share of those names' original notional.</param>
/// <param name="Detach">The share of that notional at which it is wiped out.</param>
public sealed record InnerTranche(double Attach, double Detach)
{
    /// <summary>The ids of the rows in its pool. None means all. Inner tranches may share names.</summary>
    public ValueArray<string> Names { get; init; }

    /// <summary>How much of it is held, in money. By default its share of its pool.</summary>
    public double? Notional { get; init; }

    /// <summary>For each row, whether it is in the pool.</summary>
    internal bool[] Holds(ValueArray<Obligor> rows) =>
        Names.ToHashSet() is var ids
            ? [.. rows.Select(name => ids.Count == 0 || (name.Id is { } id && ids.Contains(id)))]
            : [];
}
