namespace Cdo.Functional.Cashflows;

/// <summary>One note in one period, in money.</summary>
/// <param name="Interest">Interest paid, arrears included.</param>
/// <param name="Principal">Principal repaid.</param>
/// <param name="Balance">Principal still owed. After the last period, it is lost.</param>
/// <param name="Deferred">Interest still owed.</param>
/// <param name="TestFailed">Whether one of its coverage tests failed.</param>
public sealed record NoteEntry(double Interest, double Principal, double Balance, double Deferred, bool TestFailed);

/// <summary>One period of a cash-flow CDO, in money. The cash in equals the cash out plus the change in the reserve.</summary>
/// <param name="Years">The end of the period.</param>
/// <param name="Interest">In: the collateral's interest.</param>
/// <param name="Principal">In: its principal.</param>
/// <param name="Recoveries">In: recoveries, with their interest since the defaults.</param>
/// <param name="ReserveInterest">In: what the reserve earned.</param>
/// <param name="Losses">Face lost to defaults.</param>
/// <param name="CollateralBalance">Face still performing at the end.</param>
/// <param name="Fees">Out: senior fees.</param>
/// <param name="Notes">Out: each note's payments.</param>
/// <param name="Equity">Out: what equity gets.</param>
/// <param name="Reinvested">Out: new bonds bought.</param>
/// <param name="Reserve">The reserve at the end.</param>
public sealed record LedgerEntry(
    double Years, double Interest, double Principal, double Recoveries, double ReserveInterest, double Losses, double CollateralBalance,
    double Fees, ValueArray<NoteEntry> Notes, double Equity, double Reinvested, double Reserve);

/// <summary>One period of a mortgage pool, in money.</summary>
/// <param name="Years">The end of the period.</param>
/// <param name="DefaultProbability">The mean probability that a surviving loan defaults in it.</param>
/// <param name="CumulativeDefaultProbability">The mean probability of a default by its end.</param>
/// <param name="Defaults">Loans that have defaulted by then.</param>
/// <param name="Payments">What the others pay.</param>
/// <param name="DiscountedPayments">The present value of that.</param>
/// <param name="Losses">The period's losses.</param>
/// <param name="EquityNotional">What is left of the equity.</param>
public sealed record MortgageEntry(
    double Years, double DefaultProbability, double CumulativeDefaultProbability, int Defaults, double Payments, double DiscountedPayments, double Losses, double EquityNotional);

/// <summary>A funded product's cash, period by period, on one path.</summary>
public abstract record Ledger;

/// <summary>The ledger of a cash-flow CDO.</summary>
public sealed record CashflowLedger(ValueArray<LedgerEntry> Periods) : Ledger;

/// <summary>The ledger of a mortgage CDO.</summary>
public sealed record MortgageLedger(ValueArray<MortgageEntry> Periods) : Ledger;
