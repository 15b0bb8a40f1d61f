namespace Cdo.Functional.Cashflows;

/// <summary>The ledger of a cash-flow CDO.</summary>
/// <param name="Periods">In order of time.</param>
public sealed record CashflowLedger(ValueArray<CashflowEntry> Periods) : Ledger;
