namespace Cdo.Functional.Products;

/// <summary>
/// What a name pays as the collateral of a cash-flow CDO, on the deal's dates. With neither coupon nor margin, it pays
/// the fixed coupon that makes it worth par.
/// </summary>
public abstract record Asset : IValidated
{
    private protected Asset() { }

    /// <summary>A fixed rate, as a fraction a year.</summary>
    public double? Coupon { get; init; }

    /// <summary>Instead of a coupon, a margin in basis points over each period's forward rate.</summary>
    public double? MarginBp { get; init; }

    /// <summary>
    /// Its maturity in years, by default the deal's. What is still owed when the deal ends is sold at par.
    /// </summary>
    public double? Years { get; init; }

    /// <summary>The share of the balance that is repaid early each year.</summary>
    public double Prepayment { get; init; }

    /// <summary>A margin or a fee is at most 100% a year, as a coupon is.</summary>
    internal static Interval AnnualRateBpRange => new(0, 1e4);

    void IValidated.Validate(Check check)
    {
        var couponIsValid = check.Within("coupon", Coupon, Interval.Unit);
        var marginIsValid = check.Within("marginBp", MarginBp, AnnualRateBpRange);
        var hasBoth = Coupon is not null && MarginBp is not null;
        if (couponIsValid && marginIsValid && hasBoth)
            check.Fail(FaultKind.Conflict, "marginBp", "it together with coupon", "only one of them");

        check.Within("years", Years, Limits.Years);
        check.Within("prepayment", Prepayment, Interval.Unit);
    }
}

/// <summary>A bullet bond: interest, then all principal at maturity.</summary>
public sealed record Bond : Asset;

/// <summary>A loan or mortgage whose level payments of interest and principal repay it by maturity.</summary>
public sealed record Loan : Asset;
