using Cdo.Functional.Market;

namespace Cdo.Functional.Products;

/// <summary>A funded note. With neither coupon nor margin, the one that makes it worth par is solved for.</summary>
/// <param name="Principal">In money.</param>
public sealed record Note(double Principal)
{
    /// <summary>A label for reports.</summary>
    public string? Id { get; init; }

    /// <summary>A fixed rate, as a fraction a year.</summary>
    public double? Coupon { get; init; }

    /// <summary>Instead of a coupon, a margin in basis points over each period's forward rate.</summary>
    public double? MarginBp { get; init; }

    /// <summary>
    /// Whether a rate that is solved for is a margin rather than a fixed coupon. A note with a margin given floats
    /// anyway.
    /// </summary>
    public bool Floating { get; init; }

    /// <summary>
    /// Whether unpaid interest may wait, growing at the note's own rate. If not, it is first sought from principal.
    /// </summary>
    public bool Deferrable { get; init; } = true;

    /// <summary>
    /// The least ratio of collateral and cash to what this note and those above are owed. Below it, interest repays the
    /// most senior.
    /// </summary>
    public double? OverCollateralisation { get; init; }

    /// <summary>
    /// The least ratio of a period's interest, after fees, to the coupons of this note and those above. Below it,
    /// interest repays the most senior.
    /// </summary>
    public double? InterestCoverage { get; init; }

    /// <summary>Whether its rate, given or solved for, is a margin over the forward rate.</summary>
    internal bool Floats => MarginBp is not null || (Coupon is null && Floating);

    /// <summary>The coupon or the margin, as a fraction a year. Null if it is to be solved for.</summary>
    internal double? GivenRate => Coupon ?? (MarginBp / BasisPoints.PerUnit);

    /// <summary>A trigger is a ratio, such as 1.2. The bound refuses one of over 100% written in percent.</summary>
    private static Interval CoverageRange => Interval.Above(0, 100);

    internal void Validate(Check check)
    {
        check.Within("principal", Principal, Limits.Money);

        var couponIsValid = check.Within("coupon", Coupon, Interval.Unit);
        var marginIsValid = check.Within("marginBp", MarginBp, Asset.AnnualRateBpRange);
        var isFixedAndFloating = Coupon is not null && (MarginBp is not null || Floating);
        if (couponIsValid && marginIsValid && isFixedAndFloating)
            check.Fail(FaultKind.Conflict, "coupon", "a fixed coupon on a floating note", "only one of them");

        check.Within("overCollateralisation", OverCollateralisation, CoverageRange);
        check.Within("interestCoverage", InterestCoverage, CoverageRange);
    }
}
