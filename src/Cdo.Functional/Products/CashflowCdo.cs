namespace Cdo.Functional.Products;

/// <summary>What happens to the collateral's principal and recoveries before maturity.</summary>
public enum PrincipalRule
{
    /// <summary>They repay each note in turn.</summary>
    Sequential,

    /// <summary>They repay all notes in proportion to their balances, unless a coverage test fails.</summary>
    ProRata,

    /// <summary>They wait in the reserve.</summary>
    AtMaturity,

    /// <summary>They join the interest, and all cash pays each note's interest and principal before the next note gets any.</summary>
    Fast,
}

/// <summary>The rules by which a cash-flow CDO shares out its collateral's cash. The defaults are those of a plain CLO.</summary>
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

    /// <summary>Whether losses cut the face on which coupons accrue, from the bottom up. Claims to principal stay whole.</summary>
    public bool WriteDown { get; init; }

    /// <summary>Whether the reserve buys new par bonds rather than earning the risk-free rate. It needs the affine model.</summary>
    public bool RiskyReinvestment { get; init; }

    void IValidated.Validate(Check check)
    {
        check.Within("seniorFeeBp", SeniorFeeBp, new(0, 1e4));
        check.Defined("principal", Principal);
    }
}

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

    /// <summary>Whether a rate that is solved for is a margin rather than a fixed coupon. A note with a margin given floats anyway.</summary>
    public bool Floating { get; init; }

    /// <summary>Whether unpaid interest may wait, growing at the note's own rate. If not, it is first sought from principal.</summary>
    public bool Deferrable { get; init; } = true;

    /// <summary>The least ratio of collateral and cash to what this note and those above are owed. Below it, interest repays the most senior.</summary>
    public double? OverCollateralisation { get; init; }

    /// <summary>The least ratio of a period's interest, after fees, to the coupons of this note and those above. Below it, interest repays the most senior.</summary>
    public double? InterestCoverage { get; init; }

    internal bool Floats => MarginBp is not null || (Coupon is null && Floating);

    internal double? GivenRate => Coupon ?? (MarginBp / 1e4);

    internal void Validate(Check check)
    {
        check.Within("principal", Principal, Limits.Money);
        if (
            check.Within("coupon", Coupon, Interval.Unit) & check.Within("marginBp", MarginBp, new(0, 1e4))
            && Coupon is not null
            && (MarginBp is not null || Floating)
        )
            check.Fail(FaultKind.Conflict, "coupon", "a fixed coupon on a floating note", "only one of them");
        check.Within("overCollateralisation", OverCollateralisation, Interval.Above(0, 100));
        check.Within("interestCoverage", InterestCoverage, Interval.Above(0, 100));
    }
}

/// <summary>Notes, senior first, and equity, paid from the cash of the portfolio's assets. It is priced by simulation.</summary>
/// <param name="Notes">At most 30. Equity gets what they leave.</param>
public sealed record CashflowCdo(ValueArray<Note> Notes) : Product
{
    /// <summary>How the cash is shared out. By default, as in a plain CLO.</summary>
    public Waterfall Waterfall { get; init; } = new();

    /// <summary>Whether the pool is replaced by as many equal, independent bonds as its diversity score.</summary>
    public bool BinomialExpansion { get; init; }

    internal override void Validate(Check check) =>
        check.Part("waterfall", Waterfall).Each("notes", Notes, 30, static (note, check) => note.Validate(check));
}

/// <summary>How a <see cref="MortgageCdo"/> is valued.</summary>
public enum MortgageMethod
{
    /// <summary>Defaults follow the model, loans amortise, equity loses at most its size, and the yield is expected loss over expected notional.</summary>
    Sound,

    /// <summary>
    /// As in the thesis: defaults are independent, loans never amortise, recovery is discounted and principal is not,
    /// equity bears all losses, and the yield is a mean of ratios.
    /// </summary>
    AsPublished,
}

/// <summary>The equity piece of a pool of mortgages, as in Neier (2009). Its price is the yield that makes up for its losses.</summary>
public sealed record MortgageCdo : Product
{
    /// <summary>The size of the equity, in loans of the mean size. By default the expected number of defaults, rounded up.</summary>
    public int? EquityLoans { get; init; }

    /// <summary>Sound by default.</summary>
    public MortgageMethod Method { get; init; }

    internal override void Validate(Check check)
    {
        check.Within("equityLoans", EquityLoans, new(1, Limits.Names));
        check.Defined("method", Method);
    }
}
