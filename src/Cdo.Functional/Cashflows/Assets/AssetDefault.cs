namespace Cdo.Functional.Cashflows;

/// <summary>A default in a ledger or on a path: a row of the portfolio, a time and a recovery rate.</summary>
internal readonly record struct AssetDefault(int Row, double Time, double Recovery);
