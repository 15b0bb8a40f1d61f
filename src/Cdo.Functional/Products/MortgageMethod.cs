namespace Cdo.Functional.Products;

/// <summary>How a <see cref="MortgageCdo"/> is valued.</summary>
public enum MortgageMethod
{
    /// <summary>
    /// Defaults follow the model, loans amortise, equity loses at most its size, and the yield is expected loss over
    /// expected notional.
    /// </summary>
    Sound,

    /// <summary>
    /// As in the thesis: defaults are independent, loans never amortise, recovery is discounted and principal is not,
    /// equity bears all losses, and the yield is a mean of ratios.
    /// </summary>
    AsPublished,
}
