using Cdo.Functional.Products;

namespace Cdo.Functional.Cashflows;

/// <summary>Runs a cash-flow CDO's waterfall on one path, and writes down the state that each period leaves.</summary>
internal static class CashflowLedgers
{
    /// <param name="cdo">The notes and their waterfall.</param>
    /// <param name="rates">Each note's coupon or margin.</param>
    /// <param name="paths">The collateral. Any bonds that the reserve buys are those of the path last drawn.</param>
    /// <param name="defaults">The assets that default.</param>
    public static CashflowLedger Record(CashflowCdo cdo, double[] rates, CollateralPaths paths, AssetDefault[] defaults)
    {
        var priority = PriorityOfPayments.Create(cdo);
        var collections = paths.CollectCash(defaults);
        var state = new WaterfallState(cdo, paths.Collateral, paths.BondsOnOffer);
        state.Reset(rates);

        var entries = new CashflowEntry[collections.Length];
        for (var k = 0; k < entries.Length; k++)
        {
            state.BeginPeriod(k, collections[k]);
            priority.Apply(state);
            entries[k] = RecordPeriod(cdo, state, paths.Collateral.Calendar);
        }

        return new CashflowLedger([.. entries]);
    }

    private static CashflowEntry RecordPeriod(CashflowCdo cdo, WaterfallState state, CashCalendar calendar) =>
        new()
        {
            Years = state.Period.End,
            Date = calendar.FindPaymentDate(state.PeriodIndex),
            Interest = state.Collections.Interest,
            Principal = state.Collections.Principal,
            Recoveries = state.Collections.Recoveries,
            ReserveInterest = state.ReserveInterest,
            Losses = state.Collections.Losses,
            CollateralBalance = state.CollateralBalance,
            Fees = state.FeesPaid,
            Notes = [.. state.Notes.Select((account, j) => RecordNote(cdo.Notes[j], account))],
            Equity = state.EquityPaid,
            Reinvested = state.ReinvestedByPeriod[state.PeriodIndex],
            Reserve = state.Reserve,
        };

    /// <summary>Interest due that is negative, after a negative rate, shows as a smaller balance.</summary>
    private static NoteEntry RecordNote(Note note, NoteAccount account) =>
        new()
        {
            Id = note.Id,
            Interest = account.InterestPaid,
            Principal = account.PrincipalPaid,
            Balance = account.Balance + Math.Min(0, account.InterestDue),
            Deferred = Math.Max(0, account.InterestDue),
            TestFailed = account.TestFailed,
        };
}
