namespace Cdo.Functional.Cashflows;

/// <summary>One period of a funded deal.</summary>
/// <param name="Accrual">Its year fraction, from valuation if it began earlier.</param>
/// <param name="End">When it ends, in years.</param>
/// <param name="Discount">The discount factor to its payment.</param>
/// <param name="Forward">The simple forward rate over it.</param>
internal readonly record struct CashPeriod(double Accrual, double End, double Discount, double Forward)
{
    /// <summary>What 1 grows to over the period, at the risk-free rate.</summary>
    public double Growth => 1 + (Forward * Accrual);
}
