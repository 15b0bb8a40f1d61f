using Cdo.Functional.Cashflows;

namespace Cdo.Functional.Deals;

/// <summary>One ledger for each funded product, in the deal's order.</summary>
public sealed record LedgerReport : Report
{
    /// <summary>The ledgers of all funded products.</summary>
    public required ValueArray<Ledger> Results { get; init; }

    /// <summary>Those of the cash-flow CDOs.</summary>
    public ValueArray<CashflowLedger> CashflowCdos => [.. Results.OfType<CashflowLedger>()];

    /// <summary>Those of the mortgage CDOs.</summary>
    public ValueArray<MortgageLedger> MortgageCdos => [.. Results.OfType<MortgageLedger>()];
}
