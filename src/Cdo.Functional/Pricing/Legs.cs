using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

/// <summary>The present values of a swap's two legs, per unit of its outstanding notional.</summary>
public sealed record Legs
{
    /// <summary>An annuity below this is rounding, and a spread on it would be noise.</summary>
    private const double LeastAnnuity = 1e-12;

    internal Legs(
        Estimate protection,
        Estimate annuity,
        double expectedLoss,
        Approximation approximation,
        Settlement settlement
    )
    {
        Protection = protection;
        Annuity = annuity;
        ExpectedLoss = expectedLoss;
        Approximation = approximation;
        Settlement = settlement;
    }

    /// <summary>The value of the losses paid to the buyer.</summary>
    public double ProtectionLeg => Protection.Value;

    /// <summary>
    /// The value of a running premium of 1 a year on the outstanding notional, net of any accrued before step-in.
    /// </summary>
    public double RiskyAnnuity => Annuity.Value;

    /// <summary>The expected loss by maturity, undiscounted.</summary>
    public double ExpectedLoss { get; }

    /// <summary>The running premium at which the swap is worth nothing, with no upfront.</summary>
    public double ParSpreadBp => BasisPoints.PerUnit * ProtectionLeg / RiskyAnnuity;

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
    internal bool HasParSpread => RiskyAnnuity > LeastAnnuity && RiskyAnnuity > Annuity.Error;

    /// <summary>The par spread s = P / A with its errors, which are (error of P + s x error of A) / A.</summary>
    internal Estimate SpreadBp
    {
        get
        {
            var spread = ProtectionLeg / RiskyAnnuity;
            var errors = BasisPoints.PerUnit / RiskyAnnuity * (Protection + (spread * Annuity));
            return errors with { Value = ParSpreadBp };
        }
    }

    /// <summary>The value to the buyer, per unit of notional.</summary>
    internal double ValueToBuyer(double runningBp, double upfront) =>
        ProtectionLeg - (runningBp * BasisPoints.One * RiskyAnnuity) - (upfront * Settlement.Discount);

    internal double ValueToBuyer(Swap swap) => ValueToBuyer(swap.RunningBp, swap.AgreedUpfront);

    /// <summary>The clean upfront, paid at settlement, at which the swap is worth nothing.</summary>
    internal double FairUpfront(double runningBp) => ValueToBuyer(runningBp, upfront: 0) / Settlement.Discount;

    /// <summary>The premium accrued at step-in, per unit of notional.</summary>
    internal double AccruedPremium(double runningBp) => Settlement.Accrued * runningBp * BasisPoints.One;

    /// <summary>These legs, or a fault at <paramref name="path"/> if they have no par spread.</summary>
    internal Fin<Legs> RequireParSpread(string path)
    {
        if (HasParSpread)
            return this;

        return new Fault(
            FaultKind.NoAnswer,
            path,
            "a swap that is certain to be wiped out before any premium is paid, so that it has no par spread",
            "a positive risky annuity"
        );
    }

    /// <summary>The price of a swap with these legs, given its notional before any defaults.</summary>
    internal SwapPrice ToPrice(Swap swap, double notional)
    {
        // Where past defaults have left nothing, there is no unit to quote on, and every figure is zero.
        var quotedUnits = OutstandingShare > 0 ? 1 : 0;
        var outstanding = notional * OutstandingShare;
        var upfront = quotedUnits * FairUpfront(swap.RunningBp);
        var accrued = quotedUnits * AccruedPremium(swap.RunningBp);
        return new SwapPrice
        {
            Id = swap.Id,
            ParSpreadBp = ParSpreadBp,
            ErrorBp = ErrorBp,
            ProtectionLeg = ProtectionLeg,
            RiskyAnnuity = quotedUnits * RiskyAnnuity,
            FairUpfront = upfront,
            Price = 100 * (1 - upfront),
            Accrued = Settlement.Dated ? accrued : null,
            CashAmount = Settlement.Dated ? outstanding * (upfront - accrued) : null,
            ExpectedLoss = ExpectedLoss,
            Value = outstanding * ValueToBuyer(swap),
            Notional = notional,
            OutstandingNotional = outstanding,
            Paths = Paths,
            Approximation = Approximation,
        };
    }
}
