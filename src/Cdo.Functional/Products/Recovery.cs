using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>The share of notional recovered at default. A number converts to a fixed recovery.</summary>
public abstract record Recovery : IValidated
{
    /// <summary>A fixed recovery.</summary>
    public static implicit operator Recovery(double rate) => new FixedRecovery(rate);

    void IValidated.Validate(Check check) => Validate(check);

    internal abstract void Validate(Check check);

    internal abstract Share Resolve();
}

/// <summary>A recovery known in advance, from 0 to 1.</summary>
public sealed record FixedRecovery(double Rate) : Recovery
{
    internal override void Validate(Check check) => check.Within("", Rate, Interval.Unit);

    internal override Share Resolve() => DiscreteShare.Certain(Rate);
}
