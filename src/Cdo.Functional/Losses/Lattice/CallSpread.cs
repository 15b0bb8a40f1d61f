namespace Cdo.Functional.Losses;

/// <summary>
/// A layer as MeanWeight x E[L] + LowerWeight x C(strike Lower) - UpperWeight x C(strike Upper), where C(K) = E[(L - K)+].
/// A weight of zero goes with index 0.
/// </summary>
internal readonly record struct CallSpread(
    double MeanWeight,
    int Lower,
    double LowerWeight,
    int Upper,
    double UpperWeight
);
