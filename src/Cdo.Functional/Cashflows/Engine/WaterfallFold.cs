using Cdo.Functional.Products;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// The waterfall as a fold over periods. A run depends only on its arguments; the object merely keeps the state of the
/// fold in buffers, since it runs millions of times, and so serves one thread.
/// </summary>
internal sealed class WaterfallFold(CashflowCdo deal, Collateral collateral)
{
    private readonly Note[] notes = [.. deal.Notes];
    private readonly State[] states = new State[deal.Notes.Count];
    private readonly double[] bought = new double[collateral.Terms.Length];

    public NoteTotals[] Totals { get; } = new NoteTotals[deal.Notes.Count];

    /// <summary>What equity got in each period of the last run.</summary>
    public double[] Equity { get; } = new double[collateral.Terms.Length];

    /// <summary>The present value of the fees of the last run.</summary>
    public double Fees { get; private set; }

    /// <param name="periods">The collateral's cash.</param>
    /// <param name="vintages">The bonds on offer at the end of each period, if the reserve buys them.</param>
    /// <param name="rates">Each note's coupon or margin.</param>
    /// <param name="ledger">Receives each period, if given.</param>
    public void Run(
        ReadOnlySpan<CollateralCash> periods,
        ReadOnlySpan<ReinvestmentBond> vintages,
        ReadOnlySpan<double> rates,
        List<CashflowEntry>? ledger = null
    )
    {
        var (rules, junior, reserve, feesDue, opening) = (
            deal.Waterfall,
            collateral.Notional,
            0.0,
            0.0,
            collateral.Notional
        );
        for (var j = 0; j < notes.Length; j++)
            (states[j], Totals[j], junior) = (
                new State
                {
                    Balance = notes[j].Principal,
                    Face = notes[j].Principal,
                    Compounded = 1,
                },
                default,
                junior - notes[j].Principal
            );
        (Fees, junior) = (0, Math.Max(0, junior));

        for (var k = 0; k < periods.Length; k++)
        {
            var (term, last) = (collateral.Terms[k], k == periods.Length - 1);
            var cash = rules.RiskyReinvestment ? WithBought(periods[k], vintages, k, last) : periods[k];
            var (interest, principal, earned) = (
                cash.Interest,
                cash.Principal + cash.Recoveries,
                reserve * (term.Growth - 1)
            );
            reserve += earned;

            feesDue += rules.SeniorFeeBp * 1e-4 * opening * term.Accrual;
            var fees =
                Take(ref feesDue, ref interest)
                + Take(ref feesDue, ref principal)
                + (last ? Take(ref feesDue, ref reserve) : 0);
            if (rules.WriteDown)
                WriteOff(cash.Losses, ref junior);
            for (var j = 0; j < states.Length; j++)
            {
                ref var note = ref states[j];
                note.Rate = (rates[j] + (notes[j].Floats ? term.Forward : 0)) * term.Accrual;
                note.Due += note.Rate * (note.Due + note.Face);
                (note.Interest, note.Principal, note.Failed) = (0, 0, false);
            }

            if (last || rules.Principal == PrincipalRule.Fast)
            {
                (principal, interest, reserve) = (principal + interest + reserve, 0, 0);
                Redeem(ref principal);
            }
            else
            {
                var failed = PayInterest(ref interest, ref principal, cash.Balance + reserve);
                junior += interest;
                if (rules.RetainExcessInterest)
                    (reserve, interest) = (reserve + interest, 0);
                if (rules.Principal == PrincipalRule.AtMaturity)
                    (reserve, principal) = (reserve + principal, 0);
                if (rules.Principal == PrincipalRule.ProRata && !failed)
                    RepayProRata(ref principal);
                if (principal > 0)
                    Redeem(ref principal);
            }

            (bought[k], reserve) = rules.RiskyReinvestment ? (reserve, 0) : (0.0, reserve);
            (Equity[k], Fees, opening) = (
                interest + principal,
                Fees + (fees * term.Discount),
                cash.Balance + bought[k]
            );
            for (var j = 0; j < states.Length; j++)
            {
                ref var note = ref states[j];
                ref var total = ref Totals[j];
                note.Compounded *= 1 + note.Rate;
                total.Value += (note.Interest + note.Principal) * term.Discount;
                total.AtOwnRate += (note.Interest + note.Principal) / note.Compounded;
                total.PrincipalYears += (note.Principal + (last ? note.Balance : 0)) * term.End;
            }

            ledger?.Add(
                new()
                {
                    Years = term.End,
                    Date = collateral.PaymentDate(k),
                    Interest = cash.Interest,
                    Principal = cash.Principal,
                    Recoveries = cash.Recoveries,
                    ReserveInterest = earned,
                    Losses = cash.Losses,
                    CollateralBalance = opening,
                    Fees = fees,
                    Notes = Entries(),
                    Equity = Equity[k],
                    Reinvested = bought[k],
                    Reserve = reserve,
                }
            );
        }
    }

    /// <summary>Pays as much of what is owed as the cash allows, and gives the amount.</summary>
    private static double Take(ref double owed, ref double cash)
    {
        var paid = double.MaxNative(0, double.MinNative(owed, cash));
        (owed, cash) = (owed - paid, cash - paid);
        return paid;
    }

    private static void Repay(ref State note, double most, ref double cash)
    {
        var wanted = double.MinNative(most, note.Balance + double.MinNative(0, note.Due));
        var paid = Take(ref wanted, ref cash);
        (note.Principal, note.Balance) = (note.Principal + paid, note.Balance - paid);
        note.Face = double.MinNative(note.Face, note.Balance);
    }

    private ValueArray<NoteEntry> Entries() =>
        [
            .. states.Select(
                (note, j) =>
                    new NoteEntry
                    {
                        Id = notes[j].Id,
                        Interest = note.Interest,
                        Principal = note.Principal,
                        Balance = note.Balance + Math.Min(0, note.Due),
                        Deferred = Math.Max(0, note.Due),
                        TestFailed = note.Failed,
                    }
            ),
        ];

    private void WriteOff(double losses, ref double junior)
    {
        Take(ref losses, ref junior);
        for (var j = states.Length - 1; j >= 0 && losses > 0; j--)
            Take(ref losses, ref states[j].Face);
    }

    /// <summary>Each note in turn gets its interest and then its principal.</summary>
    private void Redeem(ref double cash)
    {
        foreach (ref var note in states.AsSpan())
        {
            note.Interest += Take(ref note.Due, ref cash);
            Repay(ref note, note.Balance, ref cash);
        }
    }

    private void RepayProRata(ref double cash)
    {
        var total = 1e-300;
        foreach (ref var note in states.AsSpan())
            total += note.Balance;
        var share = Math.Min(1, cash / total);
        foreach (ref var note in states.AsSpan())
            Repay(ref note, share * note.Balance, ref cash);
    }

    /// <summary>Pays each note's interest, then tests it. True if any test failed.</summary>
    private bool PayInterest(ref double interest, ref double principal, double assets)
    {
        var (collected, failed) = (interest, false);
        for (var j = 0; j < states.Length; j++)
        {
            states[j].Interest =
                Take(ref states[j].Due, ref interest)
                + (notes[j].Deferrable ? 0 : Take(ref states[j].Due, ref principal));
            if (notes[j].OverCollateralisation is null && notes[j].InterestCoverage is null)
                continue;

            // The excess of debt and of coupons over what the tests allow. Interest repays the most senior notes until both are gone.
            double debt = -((assets + principal) / notes[j].OverCollateralisation ?? double.MaxValue),
                coupons = -(collected / notes[j].InterestCoverage ?? double.MaxValue);
            for (var i = 0; i <= j; i++)
                (debt, coupons) = (
                    debt + states[i].Balance + Math.Max(0, states[i].Due),
                    coupons + (states[i].Rate * states[i].Face)
                );
            failed |= states[j].Failed = debt > 0 || coupons > 0;
            for (var i = 0; i <= j && (debt > 0 || coupons > 0); i++)
            {
                var before = interest;
                Repay(
                    ref states[i],
                    Math.Max(debt, coupons > 0 ? coupons / Math.Max(1e-300, states[i].Rate) : 0),
                    ref interest
                );
                (debt, coupons) = (debt - (before - interest), coupons - ((before - interest) * states[i].Rate));
            }
        }

        return failed;
    }

    private CollateralCash WithBought(CollateralCash cash, ReadOnlySpan<ReinvestmentBond> vintages, int k, bool last)
    {
        for (var v = 0; v < k; v++)
        {
            var (face, bond) = (bought[v], vintages[v]);
            if (bond.DefaultPeriod == k)
                (cash.Recoveries, cash.Losses) = (
                    cash.Recoveries + (face * bond.Recovery * bond.Grown),
                    cash.Losses + (face * (1 - bond.Recovery))
                );
            else if (bond.DefaultPeriod > k)
                (cash.Interest, cash.Principal, cash.Balance) = (
                    cash.Interest + (face * bond.Coupon * collateral.Terms[k].Accrual),
                    cash.Principal + (last ? face : 0),
                    cash.Balance + (last ? 0 : face)
                );
        }

        return cash;
    }

    /// <summary>Face is the balance on which coupons accrue. A negative rate leaves a negative due, which is netted from principal.</summary>
    private struct State
    {
        public double Balance;
        public double Face;
        public double Due;
        public double Rate;
        public double Compounded;
        public double Interest;
        public double Principal;
        public bool Failed;
    }
}
