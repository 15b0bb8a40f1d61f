namespace Cdo.Functional.Losses;

/// <summary>The tranche between two neighbouring points of a base correlation curve.</summary>
/// <param name="Attach">Its lower strike, as a share of the original pool.</param>
/// <param name="Detach">Its upper strike.</param>
/// <param name="Loss">Its expected loss at maturity, as a share of its width.</param>
internal readonly record struct BaseInterval(double Attach, double Detach, Estimate Loss);
