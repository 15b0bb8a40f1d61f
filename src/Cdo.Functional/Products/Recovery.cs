using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>The share of notional recovered at default. A number converts to a fixed recovery.</summary>
public abstract record Recovery : IValidated
{
    /// <summary>A fixed recovery.</summary>
    public static implicit operator Recovery(double rate) => new FixedRecovery(rate);

    void IValidated.Validate(Check check) => Validate(check);

    internal abstract void Validate(Check check);

    /// <summary>The distribution of a valid recovery, given default.</summary>
    internal abstract RecoveryDistribution Resolve();

    /// <summary>The recovery with its mean moved.</summary>
    internal abstract Recovery ShiftMeanBy(double by);
}
