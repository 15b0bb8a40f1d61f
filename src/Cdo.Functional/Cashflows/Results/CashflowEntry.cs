namespace Cdo.Functional.Cashflows;

/// <summary>
/// One period of a cash-flow CDO, in money. The cash in equals the cash out plus the change in the reserve.
/// </summary>
public sealed record CashflowEntry
{
    /// <summary>The end of the period, in years.</summary>
    public required double Years { get; init; }

    /// <summary>The day of payment, in a dated deal.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>In: the collateral's interest.</summary>
    public required double Interest { get; init; }

    /// <summary>In: the collateral's principal, scheduled and prepaid.</summary>
    public required double Principal { get; init; }

    /// <summary>In: recoveries, with their interest since the defaults.</summary>
    public required double Recoveries { get; init; }

    /// <summary>In: what the reserve earned.</summary>
    public required double ReserveInterest { get; init; }

    /// <summary>Face lost to defaults, net of recoveries.</summary>
    public required double Losses { get; init; }

    /// <summary>Face still performing at the end, with any new bonds bought.</summary>
    public required double CollateralBalance { get; init; }

    /// <summary>Out: senior fees.</summary>
    public required double Fees { get; init; }

    /// <summary>Out: each note's payments, senior first.</summary>
    public required ValueArray<NoteEntry> Notes { get; init; }

    /// <summary>Out: what equity gets.</summary>
    public required double Equity { get; init; }

    /// <summary>Out: new bonds bought.</summary>
    public required double Reinvested { get; init; }

    /// <summary>The reserve at the end.</summary>
    public required double Reserve { get; init; }
}
