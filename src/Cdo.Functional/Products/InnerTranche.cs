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

    private bool HoldsAllNames => Names.Count == 0;

    internal void Validate(Check check)
    {
        Tranche.ValidateStrikes(check, Attach, Detach);
        check.Within("notional", Notional, Limits.Money);

        // Any text can be an id, so this checks only the length of the list and that no entry is null.
        if (!HoldsAllNames)
            check.Each("names", Names, Limits.Rows, static (_, _) => { });
    }

    /// <summary>Faults each of its names that is not the id of a row of the portfolio.</summary>
    internal void RequireKnownNames(Check check, IReadOnlySet<string?> knownIds)
    {
        void RequireKnown(string id, Check check)
        {
            if (!knownIds.Contains(id))
                check.Fail(FaultKind.Unrecognised, "", Text.Quoted(id), "the id of a row of the portfolio");
        }

        if (!HoldsAllNames)
            check.Each("names", Names, Limits.Rows, RequireKnown);
    }

    /// <summary>For each row of the portfolio, whether it is in this tranche's pool.</summary>
    internal bool[] MarkRowsHeld(ValueArray<Obligor> rows)
    {
        var ids = Names.ToHashSet();
        bool IsListed(Obligor row) => row.Id is not null && ids.Contains(row.Id);

        return [.. rows.Select(row => HoldsAllNames || IsListed(row))];
    }
}
