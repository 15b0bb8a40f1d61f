namespace Cdo.Functional.Products;

/// <summary>
/// A tranche of the losses of inner tranches. It is priced by simulation, and its notional defaults to its share of
/// theirs.
/// </summary>
/// <param name="Attach">A share of the inner tranches' total notional.</param>
/// <param name="Detach">The share of that notional at which it is wiped out.</param>
/// <param name="Inner">The inner tranches.</param>
public sealed record CdoSquared(double Attach, double Detach, ValueArray<InnerTranche> Inner) : Swap
{
    /// <summary>Far more than a real deal holds.</summary>
    private const int MostInnerTranches = 1000;

    internal override void Validate(Check check)
    {
        Tranche.ValidateStrikes(check, Attach, Detach);
        check.Each("inner", Inner, MostInnerTranches, static (inner, check) => inner.Validate(check));
        base.Validate(check);
    }

    /// <summary>Checks a valid product against a valid portfolio: its inner tranches must name rows of it.</summary>
    internal void Validate(Check check, Portfolio portfolio)
    {
        check.Meter.Spend(WorkCost.CollectObligorIds(portfolio.Names.Count));

        var knownIds = portfolio.Names.Select(name => name.Id).ToHashSet();
        check.Each("inner", Inner, MostInnerTranches, (inner, check) => inner.RequireKnownNames(check, knownIds));
    }
}
