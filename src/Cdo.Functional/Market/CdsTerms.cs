namespace Cdo.Functional.Market;

/// <summary>What a CDS costs: an upfront and a running premium. Its tenor is that of the deal if it has none.</summary>
internal readonly record struct CdsTerms(string Path, Tenor? Tenor, double RunningBp, double Upfront);
