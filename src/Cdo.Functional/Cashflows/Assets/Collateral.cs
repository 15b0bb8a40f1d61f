using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Cashflows;

/// <summary>The assets of a funded deal, and what they promise to pay in each period.</summary>
/// <param name="Pool">The names that owe them.</param>
/// <param name="Calendar">The periods.</param>
/// <param name="PromisedByRow">
/// For each row of the portfolio, the payments of one of its names. A row that has defaulted has none.
/// </param>
/// <param name="Promised">The payments of all names together.</param>
internal sealed record Collateral(
    Pool Pool,
    CashCalendar Calendar,
    PromisedPayment[][] PromisedByRow,
    PromisedPayment[] Promised
)
{
    /// <summary>The face of the names that have not defaulted, in money.</summary>
    public double Notional => Pool.Notional * Pool.Outstanding;

    /// <summary>It fails if an asset has no coupon, and none can make it worth par.</summary>
    public static Fin<Collateral> Create(PricingContext context, WorkMeter meter)
    {
        var pool = context.Pool;
        var calendar = CashCalendar.Create(context.Timeline, context.Discount);
        var rows = pool.Obligors.Count;
        var periods = calendar.Periods.Length;
        meter.SpendOnTable(WorkCost.AssetPaymentsTable(rows, periods), "payments by asset and date");

        return from byRow in Enumerable.Range(0, rows).Traverse(row => ScheduleRow(pool, row, calendar, meter))
            select new Collateral(pool, calendar, byRow, SumRows(pool, byRow, periods));
    }

    /// <summary>All that the assets pay if none defaults, undiscounted.</summary>
    public double SumPromisedCash() =>
        PromisedByRow.Select((payments, row) => Pool.Obligors[row].Count * payments.Sum(payment => payment.Cash)).Sum();

    private static Fin<PromisedPayment[]> ScheduleRow(Pool pool, int row, CashCalendar calendar, WorkMeter meter)
    {
        var obligor = pool.Obligors[row];
        if (obligor.Defaulted)
            return Array.Empty<PromisedPayment>();

        var schedule = AssetSchedule.Create(obligor, calendar);
        if (schedule.Asset is { Coupon: not null } or { MarginBp: not null })
            return schedule.ListPayments(schedule.Asset.Coupon ?? 0, meter);

        if (schedule.SolveParCoupon(pool.Rows[pool.PoolRowOf[row]], meter) is { } parCoupon)
            return schedule.ListPayments(parCoupon, meter);

        return new Fault(
            FaultKind.NoAnswer,
            $"portfolio.names[{Text.Show(row)}]",
            "an asset that no coupon up to 1,000% brings to par",
            "a coupon of its own under asset"
        );
    }

    private static PromisedPayment[] SumRows(Pool pool, PromisedPayment[][] byRow, int periods)
    {
        var total = new PromisedPayment[periods];
        for (var row = 0; row < byRow.Length; row++)
        {
            var names = pool.Obligors[row].Count;
            for (var k = 0; k < byRow[row].Length; k++)
                total[k] = total[k].AddAssets(names, byRow[row][k]);
        }

        return total;
    }
}
