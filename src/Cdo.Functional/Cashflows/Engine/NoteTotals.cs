namespace Cdo.Functional.Cashflows;

/// <summary>What a note got on a path: its present value, its value at its own rate, and its principal weighted by time.</summary>
internal record struct NoteTotals(double Value, double AtOwnRate, double PrincipalYears);
