namespace Cdo.Functional.Cashflows;

/// <summary>What the collateral brings in one period, in money. Recoveries include their interest since the default.</summary>
internal record struct CollateralCash(
    double Interest,
    double Principal,
    double Recoveries,
    double Losses,
    double Balance
);
