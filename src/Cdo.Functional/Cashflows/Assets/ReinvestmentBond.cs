namespace Cdo.Functional.Cashflows;

/// <summary>The bond on offer at par at the end of a period, and what becomes of it on one path.</summary>
/// <param name="Coupon">As a fraction a year.</param>
/// <param name="DefaultPeriod">The period of its default, or the number of periods if it survives.</param>
/// <param name="Recovery">The share of its face that a default recovers.</param>
/// <param name="RecoveryGrowth">What 1 recovered has grown to by the end of that period.</param>
internal readonly record struct ReinvestmentBond(
    double Coupon,
    int DefaultPeriod,
    double Recovery,
    double RecoveryGrowth
);
