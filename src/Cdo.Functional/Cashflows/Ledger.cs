namespace Cdo.Functional.Cashflows;

/// <summary>One note in one period, in money.</summary>
public sealed record NoteEntry
{
    /// <summary>The note's label, if it has one.</summary>
    public string? Id { get; init; }

    /// <summary>Interest paid, arrears included.</summary>
    public required double Interest { get; init; }

    /// <summary>Principal repaid.</summary>
    public required double Principal { get; init; }

    /// <summary>Principal still owed. After the last period, it is lost.</summary>
    public required double Balance { get; init; }

    /// <summary>Interest still owed.</summary>
    public required double Deferred { get; init; }

    /// <summary>Whether one of its coverage tests failed.</summary>
    public required bool TestFailed { get; init; }
}

/// <summary>One period of a cash-flow CDO, in money. The cash in equals the cash out plus the change in the reserve.</summary>
public sealed record CashflowEntry
{
    /// <summary>The end of the period, in years.</summary>
    public required double Years { get; init; }

    /// <summary>The day of payment, in a dated deal.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>In: the collateral's interest.</summary>
    public required double Interest { get; init; }

    /// <summary>In: its principal.</summary>
    public required double Principal { get; init; }

    /// <summary>In: recoveries, with their interest since the defaults.</summary>
    public required double Recoveries { get; init; }

    /// <summary>In: what the reserve earned.</summary>
    public required double ReserveInterest { get; init; }

    /// <summary>Face lost to defaults.</summary>
    public required double Losses { get; init; }

    /// <summary>Face still performing at the end.</summary>
    public required double CollateralBalance { get; init; }

    /// <summary>Out: senior fees.</summary>
    public required double Fees { get; init; }

    /// <summary>Out: each note's payments.</summary>
    public required ValueArray<NoteEntry> Notes { get; init; }

    /// <summary>Out: what equity gets.</summary>
    public required double Equity { get; init; }

    /// <summary>Out: new bonds bought.</summary>
    public required double Reinvested { get; init; }

    /// <summary>The reserve at the end.</summary>
    public required double Reserve { get; init; }
}

/// <summary>One period of a mortgage pool, in money.</summary>
public sealed record MortgageEntry
{
    /// <summary>The end of the period, in years.</summary>
    public required double Years { get; init; }

    /// <summary>The day of payment, in a dated deal.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The mean probability that a surviving loan defaults in it.</summary>
    public required double DefaultProbability { get; init; }

    /// <summary>The mean probability of a default by its end.</summary>
    public required double CumulativeDefaultProbability { get; init; }

    /// <summary>Loans that have defaulted by then.</summary>
    public required int Defaults { get; init; }

    /// <summary>What the others pay.</summary>
    public required double Payments { get; init; }

    /// <summary>The present value of that.</summary>
    public required double DiscountedPayments { get; init; }

    /// <summary>The period's losses.</summary>
    public required double Losses { get; init; }

    /// <summary>What is left of the equity.</summary>
    public required double EquityNotional { get; init; }
}

/// <summary>A funded product's cash, period by period, on one path.</summary>
public abstract record Ledger
{
    private protected Ledger() { }

    /// <summary>The product's label, if it has one.</summary>
    public string? Id { get; init; }
}

/// <summary>The ledger of a cash-flow CDO.</summary>
/// <param name="Periods">In order of time.</param>
public sealed record CashflowLedger(ValueArray<CashflowEntry> Periods) : Ledger;

/// <summary>The ledger of a mortgage CDO.</summary>
/// <param name="Periods">In order of time.</param>
public sealed record MortgageLedger(ValueArray<MortgageEntry> Periods) : Ledger;
