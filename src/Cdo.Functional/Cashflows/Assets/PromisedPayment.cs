namespace Cdo.Functional.Cashflows;

/// <summary>What assets pay in one period if they do not default, in money.</summary>
/// <param name="Interest">The interest.</param>
/// <param name="Principal">The principal, scheduled and prepaid.</param>
/// <param name="Balance">What they still owe afterwards.</param>
internal readonly record struct PromisedPayment(double Interest, double Principal, double Balance)
{
    public double Cash => Interest + Principal;

    /// <summary>What they owe during the period, and so what a default in it puts at risk.</summary>
    public double OpeningBalance => Balance + Principal;

    public PromisedPayment AddAssets(double count, PromisedPayment ofOne) =>
        new(
            Interest + (count * ofOne.Interest),
            Principal + (count * ofOne.Principal),
            Balance + (count * ofOne.Balance)
        );
}
