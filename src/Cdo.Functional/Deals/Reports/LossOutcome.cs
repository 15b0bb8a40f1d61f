namespace Cdo.Functional.Deals;

/// <summary>One point of a loss distribution.</summary>
/// <param name="Loss">A share of the pool's notional.</param>
/// <param name="Probability">The probability of that loss.</param>
/// <param name="Cumulative">The probability of that loss or less.</param>
public sealed record LossOutcome(double Loss, double Probability, double Cumulative);
