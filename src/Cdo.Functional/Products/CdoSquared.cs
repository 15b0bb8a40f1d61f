namespace Cdo.Functional.Products;

/// <summary>A tranche of the losses of inner tranches. It is priced by simulation, and its notional defaults to its share of theirs.</summary>
/// <param name="Attach">A share of the inner tranches' total notional.</param>
/// <param name="Detach">The share of that notional at which it is wiped out.</param>
/// <param name="Inner">The inner tranches.</param>
public sealed record CdoSquared(double Attach, double Detach, ValueArray<InnerTranche> Inner) : Swap
{
    internal override void Validate(Check check)
    {
        new Tranche(Attach, Detach).Validate(check);
        check.Each("inner", Inner, 1000, static (inner, check) =>
        {
            new Tranche(inner.Attach, inner.Detach) { Notional = inner.Notional }.Validate(check);
            _ = inner.Names.Count == 0 || check.Each("names", inner.Names, Limits.Rows, static (_, _) => { });
        });
        base.Validate(check);
    }

    /// <summary>Checks a valid product against a valid portfolio.</summary>
    internal void Validate(Check check, Portfolio portfolio)
    {
        check.Meter.Spend(100.0 * portfolio.Names.Count);

        var ids = portfolio.Names.Select(name => name.Id).ToHashSet();
        check.Each("inner", Inner, 1000, (inner, check) =>
            _ =
                inner.Names.Count == 0
                || check.Each("names", inner.Names, Limits.Rows, (id, check) =>
                    _ =
                        ids.Contains(id)
                        || check.Fail(FaultKind.Unrecognised, "", Text.Quoted(id), "the id of a row of the portfolio")
                )
        );
    }
}
