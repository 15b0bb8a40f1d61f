namespace Cdo.Functional.Cashflows;

/// <summary>
/// What the collateral brings in one period of one path, in money. Defaults are applied to it in place.
/// </summary>
internal struct CollateralCash(PromisedPayment promised)
{
    public double Interest = promised.Interest;

    public double Principal = promised.Principal;

    /// <summary>With their interest since the defaults.</summary>
    public double Recoveries;

    /// <summary>The face that defaults took and did not recover.</summary>
    public double Losses;

    /// <summary>The face still performing at the period's end.</summary>
    public double Balance = promised.Balance;

    /// <summary>Takes out a payment that will not be made.</summary>
    public void Remove(PromisedPayment missed)
    {
        Interest -= missed.Interest;
        Principal -= missed.Principal;
        Balance -= missed.Balance;
    }

    /// <summary>Adds the recovery and the loss on a face that defaults in this period.</summary>
    public void AddDefault(double face, double recovery, double recoveryGrowth)
    {
        Recoveries += face * recovery * recoveryGrowth;
        Losses += face * (1 - recovery);
    }

    /// <summary>Removing every asset can leave a rounding error below zero.</summary>
    public void FloorAtZero()
    {
        Interest = double.MaxNative(0, Interest);
        Principal = double.MaxNative(0, Principal);
        Balance = double.MaxNative(0, Balance);
    }
}
