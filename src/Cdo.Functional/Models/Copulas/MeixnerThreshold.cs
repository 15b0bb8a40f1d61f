namespace Cdo.Functional.Models;

/// <summary>How the Meixner copula sets a name's default threshold.</summary>
public enum MeixnerThreshold
{
    /// <summary>From the true law of the sum of the factors, which keeps each name's default probability.</summary>
    Exact,

    /// <summary>
    /// As Nimmanunta (2006), eq. 3.15, which takes the sum to be Meixner. Default probabilities are not kept.
    /// </summary>
    AsPublished,
}
