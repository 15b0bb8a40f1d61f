namespace Cdo.Functional.Market;

/// <summary>What a CDS costs: an upfront and a running premium.</summary>
/// <param name="Path">The quote's place within its credit, for faults.</param>
/// <param name="Tenor">Null for a CDS on the deal's own schedule.</param>
/// <param name="RunningBp">The premium, in basis points a year.</param>
/// <param name="Upfront">What the buyer pays at the start, clean, as a share of notional.</param>
internal readonly record struct CdsTerms(string Path, Tenor? Tenor, double RunningBp, double Upfront);
