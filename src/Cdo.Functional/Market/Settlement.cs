namespace Cdo.Functional.Market;

/// <summary>Cash settlement: its discount factor, and the year fraction of premium accrued before step-in.</summary>
internal readonly record struct Settlement(bool Dated, double Discount, double Accrued)
{
    public double AccruedValue => Discount * Accrued;
}
