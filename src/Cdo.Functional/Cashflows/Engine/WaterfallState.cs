using System.Runtime.CompilerServices;
using Cdo.Functional.Products;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// All that the steps of a waterfall read and change, in money. It knows no rule of payment. It is used again for
/// millions of periods, so it serves one thread. Its amounts are fields so that a step can settle them by reference.
/// </summary>
internal sealed class WaterfallState(CashflowCdo cdo, Collateral collateral, ReinvestmentBond[] bondsOnOffer)
{
    /// <summary>The period's dates and rates.</summary>
    public CashPeriod Period;

    /// <summary>What the collateral brings in the period.</summary>
    public CollateralCash Collections;

    /// <summary>Interest that has been collected and not yet paid out.</summary>
    public double InterestCash;

    /// <summary>Principal and recoveries that have been collected and not yet paid out.</summary>
    public double PrincipalCash;

    /// <summary>Cash that is held from one period to the next.</summary>
    public double Reserve;

    /// <summary>Senior fees accrued and not yet paid. They bear no interest.</summary>
    public double SeniorFeesDue;

    /// <summary>What losses must use up before a note is written down: F3 in Duffie and Gârleanu (2001).</summary>
    public double EquityFace;

    private readonly CashPeriod[] periods = collateral.Calendar.Periods;

    /// <summary>The notes, senior first.</summary>
    public NoteAccount[] Notes { get; } = [.. cdo.Notes.Select(note => new NoteAccount(note))];

    /// <summary>By period, the bond that the reserve can buy on this path. Empty if the deal buys none.</summary>
    public ReinvestmentBond[] BondsOnOffer => bondsOnOffer;

    /// <summary>
    /// By period, the face of that bond that was bought. Only the periods run so far are of this path.
    /// </summary>
    public double[] ReinvestedByPeriod { get; } = new double[collateral.Calendar.Periods.Length];

    /// <summary>Counted from 0.</summary>
    public int PeriodIndex { get; private set; }

    public bool IsLastPeriod => PeriodIndex == periods.Length - 1;

    /// <summary>The performing face when the period began.</summary>
    public double OpeningCollateralBalance { get; private set; }

    /// <summary>The performing face now.</summary>
    public double CollateralBalance { get; set; }

    /// <summary>The period's interest less the fees paid from it: the numerator of interest coverage.</summary>
    public double InterestAfterFees { get; set; }

    /// <summary>Whether any note has failed a coverage test in this period.</summary>
    public bool AnyTestFailed { get; set; }

    /// <summary>What the reserve earned in this period.</summary>
    public double ReserveInterest { get; set; }

    /// <summary>In this period.</summary>
    public double FeesPaid { get; set; }

    /// <summary>In this period.</summary>
    public double EquityPaid { get; set; }

    /// <summary>Goes back to the deal's start, with a coupon or margin for each note.</summary>
    public void Reset(ReadOnlySpan<double> rates)
    {
        var faceBelowNotes = collateral.Notional;
        for (var j = 0; j < Notes.Length; j++)
        {
            Notes[j].Reset(rates[j]);
            faceBelowNotes -= Notes[j].Balance;
        }

        EquityFace = Math.Max(0, faceBelowNotes);
        CollateralBalance = collateral.Notional;
        InterestCash = 0;
        PrincipalCash = 0;
        Reserve = 0;
        SeniorFeesDue = 0;
    }

    /// <summary>Moves on to a period in which nothing has been paid yet. Balances and arrears carry over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginPeriod(int index, in CollateralCash collections)
    {
        PeriodIndex = index;
        Period = periods[index];
        Collections = collections;
        OpeningCollateralBalance = CollateralBalance;
        AnyTestFailed = false;
        FeesPaid = 0;
        foreach (var note in Notes)
            note.BeginPeriod();
    }
}
