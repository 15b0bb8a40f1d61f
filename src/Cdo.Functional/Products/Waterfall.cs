namespace Cdo.Functional.Products;

/// <summary>
/// The rules by which a cash-flow CDO shares out its collateral's cash. The defaults are those of a plain CLO.
/// </summary>
public sealed record Waterfall : IValidated
{
    /// <summary>The uniform scheme of Duffie and Gârleanu (2001), in the reading that gives their tables.</summary>
    public static Waterfall Uniform { get; } =
        new()
        {
            Principal = PrincipalRule.AtMaturity,
            RetainExcessInterest = true,
            WriteDown = true,
        };

    /// <summary>The fast scheme of Duffie and Gârleanu (2001).</summary>
    public static Waterfall Fast { get; } = new() { Principal = PrincipalRule.Fast };

    /// <summary>A fee in basis points a year on the collateral's balance, paid before all else.</summary>
    public double SeniorFeeBp { get; init; }

    /// <summary>How principal is paid.</summary>
    public PrincipalRule Principal { get; init; }

    /// <summary>Whether interest left after the notes goes to the reserve rather than to equity.</summary>
    public bool RetainExcessInterest { get; init; }

    /// <summary>
    /// Whether losses cut the face on which coupons accrue, from the bottom up. Claims to principal stay whole.
    /// </summary>
    public bool WriteDown { get; init; }

    /// <summary>
    /// Whether the reserve buys new par bonds rather than earning the risk-free rate. It needs the affine model.
    /// </summary>
    public bool RiskyReinvestment { get; init; }

    void IValidated.Validate(Check check)
    {
        check.Within("seniorFeeBp", SeniorFeeBp, Asset.AnnualRateBpRange);
        check.Defined("principal", Principal);
    }
}
