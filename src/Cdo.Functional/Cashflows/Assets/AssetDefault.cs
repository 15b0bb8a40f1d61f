namespace Cdo.Functional.Cashflows;

/// <summary>The default of one asset, stated for a ledger or drawn on a path.</summary>
/// <param name="Row">Its row of the portfolio.</param>
/// <param name="Time">In years.</param>
/// <param name="Recovery">The share of its balance that is recovered.</param>
internal readonly record struct AssetDefault(int Row, double Time, double Recovery);
