using Cdo.Functional.Market;
using Cdo.Functional.Numerics;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Cashflows;

/// <summary>The assets' promised payments, and what defaults leave of them: Duffie and Gârleanu (2001), eqs. 13 and 14.</summary>
internal sealed class Collateral
{
    private readonly Timeline timeline;
    private readonly RateCurve discount;
    private readonly double[] ends;
    private readonly CollateralCash[] promised;

    public Collateral(PricingContext pricer)
    {
        timeline = pricer.Timeline;
        (discount, ends, Pool) = (pricer.Discount, pricer.Timeline.EndTimes(), pricer.Pool);
        var before = 1.0;
        Terms =
        [
            .. pricer.Timeline.Periods.Select(period =>
            {
                var (accrual, factor) = (
                    period.Accrual * (period.End - Math.Max(0, period.Start)) / (period.End - period.Start),
                    discount.Factor(period.Payment)
                );
                var term = new CashPeriod(accrual, period.End, factor, ((before / factor) - 1) / accrual);
                before = factor;
                return term;
            }),
        ];
        Pool.Meter.SpendOnTable(5.0 * Pool.Obligors.Count * ends.Length, "payments by asset and date");
        ByRow = [.. Pool.Obligors.Select((name, row) => name.Defaulted ? [] : Schedule(name, row, pricer))];
        promised = new CollateralCash[ends.Length];
        for (var row = 0; row < ByRow.Length; row++)
            Add(promised, ByRow[row], 0, Pool.Obligors[row].Count);
        Notional = Pool.Notional * Pool.Outstanding;
    }

    public Pool Pool { get; }

    public CashPeriod[] Terms { get; }

    /// <summary>The promised payments of one name of each row.</summary>
    public CollateralCash[][] ByRow { get; }

    public double Notional { get; }

    /// <summary>The fixed coupon at which a riskless bullet bond is worth par.</summary>
    public double RiskFreeCoupon => (1 - Terms[^1].Discount) / Terms.Sum(term => term.Accrual * term.Discount);

    /// <summary>The period of a default, or the number of periods if it is after maturity. Periods are nearly equal, so the first guess is close.</summary>
    public int PeriodOf(double time)
    {
        var k = (int)Math.Min(ends.Length, time / ends[^1] * ends.Length);
        while (k > 0 && ends[k - 1] >= time)
            k--;
        while (k < ends.Length && ends[k] < time)
            k++;
        return k;
    }

    /// <summary>When a period's cash is paid, in a dated deal.</summary>
    public DateOnly? PaymentDate(int period) =>
        timeline.Dating?.Today.AddDays((int)Math.Round(365 * timeline.Periods[period].Payment));

    /// <summary>What one name of a row owes during a period.</summary>
    public double Owed(int row, int period) => ByRow[row][period].Balance + ByRow[row][period].Principal;

    /// <summary>What a unit recovered at a time has grown to by the end of its period.</summary>
    public double Grown(double time, int period) => discount.Factor(time) / Terms[period].Discount;

    /// <summary>An asset that defaults in a period pays nothing from then on, but its recovery.</summary>
    public void Collect(ReadOnlySpan<AssetDefault> defaults, Span<CollateralCash> periods, WorkBatch tab)
    {
        promised.CopyTo(periods);
        foreach (var (row, time, recovery) in defaults)
        {
            if (PeriodOf(time) is var k && k == ends.Length)
                continue;
            tab.Add(40 + ends.Length - k);
            Add(periods, ByRow[row], k, -1);
            periods[k].Recoveries += Owed(row, k) * recovery * Grown(time, k);
            periods[k].Losses += Owed(row, k) * (1 - recovery);
        }

        // Subtraction can leave a rounding error below zero.
        foreach (ref var period in periods)
            (period.Interest, period.Principal, period.Balance) = (
                double.MaxNative(0, period.Interest),
                double.MaxNative(0, period.Principal),
                double.MaxNative(0, period.Balance)
            );
    }

    private static void Add(Span<CollateralCash> total, ReadOnlySpan<CollateralCash> one, int from, double count)
    {
        for (var k = from; k < one.Length; k++)
        {
            ref var sum = ref total[k];
            sum.Interest += count * one[k].Interest;
            sum.Principal += count * one[k].Principal;
            sum.Balance += count * one[k].Balance;
        }
    }

    private CollateralCash[] Schedule(Obligor name, int row, PricingContext pricer)
    {
        var (asset, perYear) = (name.Asset ?? new Bond(), pricer.Timeline.PaymentsPerYear);
        var years = asset.Years ?? ends[^1];
        var count =
            years <= ends[^1] + 1e-9
                ? PeriodOf(years - 1e-9) + 1
                : ends.Length + (int)Math.Round((years - ends[^1]) * perYear);
        CollateralCash[] At(double coupon)
        {
            Pool.Meter.Spend(80 * ends.Length);
            var (periods, balance) = (new CollateralCash[ends.Length], name.Notional);
            for (var k = 0; k < Math.Min(count, ends.Length); k++)
            {
                // The level payment is Neier (2009), eq. 4.1, on what is still owed.
                var rate = asset.MarginBp is { } margin ? Math.Max(0, Terms[k].Forward + (margin / 1e4)) : coupon;
                var due =
                    asset is not Loan ? 0
                    : rate < 1e-14 ? balance / (count - k)
                    : balance
                        * rate
                        / perYear
                        / SpecialFunction.ExpM1((count - k) * SpecialFunction.LogP1(rate / perYear));
                var left =
                    k == Math.Min(count, ends.Length) - 1
                        ? 0
                        : (balance - due) * Math.Pow(1 - asset.Prepayment, Terms[k].Accrual);
                (periods[k], balance) = (new(balance * rate * Terms[k].Accrual, balance - left, 0, 0, left), left);
            }

            return periods;
        }

        if (asset.Coupon is not null || asset.MarginBp is not null)
            return At(asset.Coupon ?? 0);

        var own = Pool.Rows[Pool.PoolRowOf[row]];
        double[] recovered =
        [
            .. ends.Select(
                (end, k) =>
                    own.Recovery.Mean
                    * Bonds.ValueAtDefault(own.Hazard, discount, k == 0 ? 0 : ends[k - 1], end, Pool.Meter)
            ),
        ];
        double OverPar(double coupon) =>
            At(coupon)
                .Select(
                    (paid, k) =>
                        ((paid.Interest + paid.Principal) * own.Hazard.Factor(ends[k]) * Terms[k].Discount)
                        + ((paid.Balance + paid.Principal) * recovered[k])
                )
                .Sum() - name.Notional;
        return OverPar(0) >= 0 ? At(0)
            : OverPar(10) > 0 ? At(Roots.FindBetween(OverPar, 0, 10, 1e-13))
            : throw new AbortException(
                FaultKind.NoAnswer,
                $"portfolio.names[{Text.Show(row)}]",
                "an asset that no coupon up to 1,000% brings to par",
                "a coupon of its own under asset"
            );
    }
}
