namespace Cdo.Functional.Cashflows;

/// <summary>A bond bought with one unit at the end of a period: its coupon, the period of its default if any, and what that recovers.</summary>
internal readonly record struct ReinvestmentBond(double Coupon, int DefaultPeriod, double Recovery, double Grown);
