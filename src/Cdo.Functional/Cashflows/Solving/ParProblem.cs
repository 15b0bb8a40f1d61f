namespace Cdo.Functional.Cashflows;

/// <summary>One stage of the search for par rates: what to solve for, from where, and on how many paths.</summary>
/// <param name="Unknowns">The places of the notes whose rates are solved for.</param>
/// <param name="Rates">Every note's coupon or margin. For an unknown, it is the first guess.</param>
/// <param name="EquityYield">The first guess at equity's continuous yield.</param>
/// <param name="Batches">How many batches of paths.</param>
internal sealed record ParProblem(int[] Unknowns, double[] Rates, double EquityYield, long Batches);
