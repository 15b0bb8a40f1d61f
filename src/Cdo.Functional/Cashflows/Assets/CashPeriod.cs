namespace Cdo.Functional.Cashflows;

/// <summary>A period's year fraction, end, discount factor, and the simple forward rate over it.</summary>
internal readonly record struct CashPeriod(double Accrual, double End, double Discount, double Forward)
{
    public double Growth => 1 + (Forward * Accrual);
}
