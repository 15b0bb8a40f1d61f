namespace Cdo.Functional.Products;

/// <summary>
/// The equity piece of a pool of mortgages, as in Neier (2009). Its price is the yield that makes up for its losses.
/// </summary>
public sealed record MortgageCdo : Product
{
    /// <summary>
    /// The size of the equity, in loans of the mean size. By default the expected number of defaults, rounded up.
    /// </summary>
    public int? EquityLoans { get; init; }

    /// <summary>Sound by default.</summary>
    public MortgageMethod Method { get; init; }

    internal override void Validate(Check check)
    {
        check.Within("equityLoans", EquityLoans, Portfolio.NameCountRange);
        check.Defined("method", Method);
    }
}
