namespace Cdo.Functional.Products;

/// <summary>Protection on a layer of the pool's losses. Its notional defaults to its share of the pool.</summary>
/// <param name="Attach">The share of the pool's notional at which its losses begin.</param>
/// <param name="Detach">The share at which it is wiped out.</param>
public sealed record Tranche(double Attach, double Detach) : Swap
{
    private const double Thinnest = 1e-9;

    internal double Width => Detach - Attach;

    internal override void Validate(Check check)
    {
        if (
            check.Within("attach", Attach, Interval.Unit) & check.Within("detach", Detach, Interval.Unit)
            && Width < Thinnest
        )
            check.Fail(
                FaultKind.Conflict,
                "detach",
                Text.Show(Detach),
                $"a number above attach, {Text.Show(Attach)}, by at least {Text.Show(Thinnest)}"
            );
        base.Validate(check);
    }
}
