namespace Cdo.Functional.Cashflows;

/// <summary>
/// Follows the equity of a mortgage pool along one path: Neier (2009), chapter 4, by the thesis's own method or by the
/// sound one. It holds the results of its last run, so it serves one thread.
/// </summary>
internal sealed class MortgageEquity(MortgagePool mortgages)
{
    private readonly CashCalendar calendar = mortgages.Collateral.Calendar;
    private readonly bool isAsPublished = mortgages.IsAsPublished;
    private readonly double meanLoan = mortgages.MeanLoan;

    /// <summary>The pool's losses, in money.</summary>
    public double[] LossesByPeriod { get; } = new double[mortgages.Collateral.Calendar.Periods.Length];

    /// <summary>The number of loans that default.</summary>
    public int[] DefaultsByPeriod { get; } = new int[mortgages.Collateral.Calendar.Periods.Length];

    /// <summary>What is left of the equity at each period's end.</summary>
    public double[] NotionalByPeriod { get; } = new double[mortgages.Collateral.Calendar.Periods.Length];

    /// <summary>The value of the losses that equity bears.</summary>
    public double Loss { get; private set; }

    /// <summary>The value of a premium of 1 a year on what is left of it.</summary>
    public double Annuity { get; private set; }

    public void Run(ReadOnlySpan<AssetDefault> defaults)
    {
        SortIntoPeriods(defaults);

        var periods = calendar.Periods;
        var notional = mortgages.EquityNotional;
        var loss = 0.0;
        var annuity = 0.0;
        for (var k = 0; k < periods.Length; k++)
        {
            // The thesis takes a whole loan off equity for each default, and charges it every loss, even past its size.
            // The sound method takes off the loss itself, and charges only that.
            var writeDown = Math.Min(notional, isAsPublished ? DefaultsByPeriod[k] * meanLoan : LossesByPeriod[k]);
            loss += isAsPublished ? LossesByPeriod[k] : writeDown * periods[k].Discount;
            notional -= writeDown;
            annuity += notional * periods[k].Accrual * periods[k].Discount;
            NotionalByPeriod[k] = notional;
        }

        Loss = loss;
        Annuity = annuity;
    }

    private void SortIntoPeriods(ReadOnlySpan<AssetDefault> defaults)
    {
        Array.Clear(LossesByPeriod);
        Array.Clear(DefaultsByPeriod);
        foreach (var loan in defaults)
        {
            var period = calendar.FindPeriod(loan.Time);
            if (period == calendar.Periods.Length)
                continue;

            LossesByPeriod[period] += ComputeLoss(loan, period);
            DefaultsByPeriod[period]++;
        }
    }

    /// <summary>
    /// The sound loss is on the balance at default. The thesis loses the original principal, undiscounted, less a
    /// discounted recovery.
    /// </summary>
    private double ComputeLoss(AssetDefault loan, int period)
    {
        var payments = mortgages.Collateral.PromisedByRow[loan.Row];
        return isAsPublished
            ? payments[0].OpeningBalance * (1 - (loan.Recovery * calendar.Periods[period].Discount))
            : payments[period].OpeningBalance * (1 - loan.Recovery);
    }
}
