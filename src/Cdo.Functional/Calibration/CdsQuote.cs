namespace Cdo.Functional.Calibration;

/// <summary>
/// One CDS price in each of the ways that the market quotes it. Amounts are shares of notional, paid by the buyer.
/// </summary>
public sealed record CdsQuote
{
    /// <summary>The par spread on the flat hazard curve that gives the upfront.</summary>
    public required double QuotedSpreadBp { get; init; }

    /// <summary>The clean upfront.</summary>
    public required double Upfront { get; init; }

    /// <summary>100 (1 - upfront).</summary>
    public required double Price { get; init; }

    /// <summary>The premium accrued at step-in, which the seller hands back.</summary>
    public required double Accrued { get; init; }

    /// <summary>What changes hands at settlement: the upfront less the accrued.</summary>
    public required double CashUpfront { get; init; }

    /// <summary>That flat hazard rate.</summary>
    public required double Hazard { get; init; }
}
