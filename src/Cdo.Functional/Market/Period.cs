namespace Cdo.Functional.Market;

/// <summary>One premium period, in years from valuation. Defaults after Start and up to End belong to it.</summary>
/// <param name="Start">Negative if the period began before valuation.</param>
/// <param name="End">When losses are observed.</param>
/// <param name="Payment">When premium is paid.</param>
/// <param name="Accrual">The year fraction on which premium is paid.</param>
internal readonly record struct Period(double Start, double End, double Payment, double Accrual);
