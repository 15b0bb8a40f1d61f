using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

/// <summary>The present values of a swap's two legs, per unit of its outstanding notional.</summary>
public sealed record Legs
{
    internal Legs(
        Estimate protection,
        Estimate annuity,
        double expectedLoss,
        Approximation approximation,
        Settlement settlement
    ) =>
        (Protection, Annuity, ExpectedLoss, Approximation, Settlement) = (
            protection,
            annuity,
            expectedLoss,
            approximation,
            settlement
        );

    /// <summary>The value of the losses paid to the buyer.</summary>
    public double ProtectionLeg => Protection.Value;

    /// <summary>The value of a running premium of 1 a year on the outstanding notional, net of any accrued before step-in.</summary>
    public double RiskyAnnuity => Annuity.Value;

    /// <summary>The expected loss by maturity, undiscounted.</summary>
    public double ExpectedLoss { get; }

    /// <summary>The running premium at which the swap is worth nothing, with no upfront.</summary>
    public double ParSpreadBp => 1e4 * ProtectionLeg / RiskyAnnuity;

    /// <summary>A bound on the numerical error of <see cref="ParSpreadBp"/>.</summary>
    public double ErrorBp => SpreadBp.Error;

    /// <summary>What stood in for the exact loss distribution, if anything.</summary>
    public Approximation Approximation { get; }

    internal Settlement Settlement { get; }

    /// <summary>The share of the swap's original notional that past defaults have left.</summary>
    internal double OutstandingShare { get; init; } = 1;

    /// <summary>How many paths were simulated, if any. The error is then one standard error.</summary>
    internal long? Paths { get; init; }

    internal ValueArray<Warning> Warnings { get; init; }

    internal Estimate Protection { get; }

    internal Estimate Annuity { get; }

    /// <summary>False if the notional is all but certain to go before any premium is paid.</summary>
    internal bool HasParSpread => RiskyAnnuity > 1e-12 && RiskyAnnuity > Annuity.Error;

    internal Estimate SpreadBp =>
        (1e4 / RiskyAnnuity * (Protection + (ProtectionLeg / RiskyAnnuity * Annuity))) with
        {
            Value = ParSpreadBp,
        };

    /// <summary>The value to the buyer, per unit of notional.</summary>
    internal double Value(double runningBp, double upfront) =>
        ProtectionLeg - (runningBp * 1e-4 * RiskyAnnuity) - (upfront * Settlement.Discount);

    internal double Value(Swap swap) => Value(swap.RunningBp, swap.AgreedUpfront);

    /// <summary>The clean upfront, paid at settlement, at which the swap is worth nothing.</summary>
    internal double FairUpfront(double runningBp) => Value(runningBp, 0) / Settlement.Discount;

    /// <summary>The premium accrued at step-in, per unit of notional.</summary>
    internal double Accrued(double runningBp) => Settlement.Accrued * runningBp * 1e-4;

    internal Legs RequireParSpread(string path) =>
        HasParSpread
            ? this
            : throw new AbortException(
                FaultKind.NoAnswer,
                path,
                "a swap that is certain to be wiped out before any premium is paid, so that it has no par spread",
                "a positive risky annuity"
            );
}
