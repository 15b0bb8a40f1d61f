namespace Cdo.Functional.Products;

/// <summary>Protection on a layer of the pool's losses. Its notional defaults to its share of the pool.</summary>
/// <param name="Attach">The share of the pool's notional at which its losses begin.</param>
/// <param name="Detach">The share at which it is wiped out.</param>
public sealed record Tranche(double Attach, double Detach) : Swap
{
    /// <summary>A tranche's loss is a difference over its width, so a thinner one would keep too few digits.</summary>
    private const double SmallestWidth = 1e-9;

    /// <summary>Its share of the pool's notional.</summary>
    internal double Width => Detach - Attach;

    /// <summary>Checks the attachment and detachment of any kind of tranche.</summary>
    internal static void ValidateStrikes(Check check, double attach, double detach)
    {
        var attachIsValid = check.Within("attach", attach, Interval.Unit);
        var detachIsValid = check.Within("detach", detach, Interval.Unit);
        if (attachIsValid && detachIsValid && detach - attach < SmallestWidth)
        {
            var allowed = $"a number above attach, {Text.Show(attach)}, by at least {Text.Show(SmallestWidth)}";
            check.Fail(FaultKind.Conflict, "detach", Text.Show(detach), allowed);
        }
    }

    internal override void Validate(Check check)
    {
        ValidateStrikes(check, Attach, Detach);
        base.Validate(check);
    }
}
