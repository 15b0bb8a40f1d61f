namespace Cdo.Functional.Cashflows;

/// <summary>Writes down a mortgage pool's payments and losses on one path, period by period.</summary>
internal static class MortgageLedgers
{
    /// <summary>The thesis rounds each payment to cents.</summary>
    private const int PublishedDecimals = 2;

    public static MortgageLedger Record(MortgagePool mortgages, AssetDefault[] defaults, WorkMeter meter)
    {
        var calendar = mortgages.Collateral.Calendar;
        var equity = new MortgageEquity(mortgages);
        equity.Run(defaults);

        var entries = new MortgageEntry[calendar.Periods.Length];
        var defaultsSoFar = 0;
        for (var k = 0; k < entries.Length; k++)
        {
            meter.Spend(WorkCost.MortgageLedgerEntry(mortgages.Collateral.Pool.Obligors.Count, defaults.Length));
            var payments = SumPayments(mortgages, defaults, k);
            defaultsSoFar += equity.DefaultsByPeriod[k];
            entries[k] = new MortgageEntry
            {
                Years = calendar.Periods[k].End,
                Date = calendar.FindPaymentDate(k),
                DefaultProbability = mortgages.ComputeConditionalProbability(k),
                CumulativeDefaultProbability = mortgages.ComputeCumulativeProbability(k),
                Defaults = defaultsSoFar,
                Payments = payments,
                DiscountedPayments = payments * calendar.Periods[k].Discount,
                Losses = equity.LossesByPeriod[k],
                EquityNotional = equity.NotionalByPeriod[k],
            };
        }

        return new MortgageLedger([.. entries]);
    }

    /// <summary>What the loans that have not defaulted pay in a period.</summary>
    private static double SumPayments(MortgagePool mortgages, AssetDefault[] defaults, int period)
    {
        var collateral = mortgages.Collateral;
        var promised = collateral
            .Pool.Obligors.Select((obligor, row) => obligor.Count * FindPayment(mortgages, row, period))
            .Sum();
        var missed = defaults
            .Where(loan => collateral.Calendar.FindPeriod(loan.Time) <= period)
            .Sum(loan => FindPayment(mortgages, loan.Row, period));

        // When every loan has defaulted, rounding can leave the difference below zero.
        return Math.Max(0, promised - missed);
    }

    /// <summary>What one loan of a row promises in a period.</summary>
    private static double FindPayment(MortgagePool mortgages, int row, int period)
    {
        if (mortgages.Collateral.Pool.Obligors[row].Defaulted)
            return 0;

        var payment = mortgages.Collateral.PromisedByRow[row][period].Cash;
        return mortgages.IsAsPublished ? Math.Round(payment, PublishedDecimals) : payment;
    }
}
