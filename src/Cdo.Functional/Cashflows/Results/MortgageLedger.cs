namespace Cdo.Functional.Cashflows;

/// <summary>The ledger of a mortgage CDO.</summary>
/// <param name="Periods">In order of time.</param>
public sealed record MortgageLedger(ValueArray<MortgageEntry> Periods) : Ledger;
