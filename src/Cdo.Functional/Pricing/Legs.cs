using Cdo.Functional.Losses;

namespace Cdo.Functional.Pricing;

/// <summary>The present values of a swap's two legs, per unit of its notional.</summary>
public sealed record Legs
{
    internal Legs(Estimate protection, Estimate annuity, double expectedLoss, Approximation approximation) =>
        (Protection, Annuity, ExpectedLoss, Approximation) = (protection, annuity, expectedLoss, approximation);

    /// <summary>The value of the losses paid to the buyer.</summary>
    public double ProtectionLeg => Protection.Value;

    /// <summary>The value of a running premium of 1 a year on the outstanding notional.</summary>
    public double RiskyAnnuity => Annuity.Value;

    /// <summary>The expected loss by maturity, undiscounted.</summary>
    public double ExpectedLoss { get; }

    /// <summary>The running premium at which the swap is worth nothing, with no upfront.</summary>
    public double ParSpreadBp => 1e4 * ProtectionLeg / RiskyAnnuity;

    /// <summary>A bound on the numerical error of <see cref="ParSpreadBp"/>.</summary>
    public double ErrorBp => SpreadBp.Error;

    /// <summary>What stood in for the exact loss distribution, if anything.</summary>
    public Approximation Approximation { get; }

    internal Estimate Protection { get; }

    internal Estimate Annuity { get; }

    /// <summary>False if the notional is all but certain to go before any premium is paid.</summary>
    internal bool HasParSpread => RiskyAnnuity > 1e-12 && RiskyAnnuity > Annuity.Error;

    internal Estimate SpreadBp => (1e4 / RiskyAnnuity * (Protection + (ProtectionLeg / RiskyAnnuity * Annuity))) with { Value = ParSpreadBp };

    /// <summary>The value to the buyer, per unit of notional.</summary>
    internal double Value(double runningBp, double upfront) => ProtectionLeg - (runningBp * 1e-4 * RiskyAnnuity) - upfront;

    internal Legs RequireParSpread(string path) => HasParSpread ? this : throw new AbortException(new Fault(
        FaultCode.NoAnswer, path, "a swap that is certain to be wiped out before any premium is paid, so that it has no par spread", "a positive risky annuity"));
}
