using System.Runtime.CompilerServices;

namespace Cdo.Functional.Cashflows;

/// <summary>Running sums of what equity is paid on one path.</summary>
internal struct EquityTotals
{
    /// <summary>The present value of its payments.</summary>
    public double Value { get; private set; }

    /// <summary>The same payments, discounted at a trial yield.</summary>
    public double ValueAtYield { get; private set; }

    /// <summary>Each term of <see cref="ValueAtYield"/> times its time in years.</summary>
    public double TimeWeighted { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddPeriod(double paid, in CashPeriod period, double yieldDiscount)
    {
        var atYield = paid * yieldDiscount;
        Value += paid * period.Discount;
        ValueAtYield += atYield;
        TimeWeighted += atYield * period.End;
    }
}
