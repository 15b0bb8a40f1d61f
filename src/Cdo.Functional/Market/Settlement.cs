namespace Cdo.Functional.Market;

/// <summary>Cash settlement: when the upfront is paid, and the accrued premium is handed back to the buyer.</summary>
/// <param name="Dated">Whether the contract has dates. If not, it settles at once with nothing accrued.</param>
/// <param name="Discount">The discount factor to the day of settlement.</param>
/// <param name="Accrued">The year fraction of premium that accrued before step-in.</param>
internal readonly record struct Settlement(bool Dated, double Discount, double Accrued)
{
    /// <summary>The value today of what is handed back, for a premium of 1 a year.</summary>
    public double AccruedValue => Discount * Accrued;
}
