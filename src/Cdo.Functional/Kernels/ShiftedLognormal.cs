using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// In each lane, X = mean + sign x scale x (Y - 1), where Y is lognormal with mean 1 and standard deviation eta. Its
/// variance is (scale x eta)^2, and its skewness is sign x (eta^3 + 3 eta).
/// </summary>
internal readonly struct ShiftedLognormal
{
    // Floors that keep quotients and logarithms finite.
    private const double LeastMean = 1e-100;
    private const double LeastVariance = 1e-18;
    private const double LeastStrike = 1e-100;

    /// <summary>Towards no skew, eta vanishes and a call is lost in the cancellation of its two terms.</summary>
    private const double LeastSkewness = 1e-3;

    /// <summary>Tuned: more would follow a sum of rare losses better, but spread it over many more buckets.</summary>
    private const double GreatestSkewness = 2;

    /// <summary>Enough to solve for eta from skewness / 3, at any skewness allowed.</summary>
    private const int NewtonSteps = 4;

    // The reach is 7 + 16 |skewness| standard deviations. Tuned: it trades the tail left out against buckets.
    private const double ReachWithoutSkew = 7;
    private const double ReachPerSkewness = 16;

    private readonly Lanes sign;
    private readonly Lanes scale;

    /// <summary>The standard deviation of ln Y, which is sqrt(ln(1 + eta^2)).</summary>
    private readonly Lanes volatility;

    /// <summary>Matches the three cumulants.</summary>
    public ShiftedLognormal(Cumulants cumulants)
    {
        var deviation = Vector512.Sqrt(Vector512.MaxNative(cumulants.Variance, Broadcast(LeastVariance)));
        var signedSkewness = cumulants.Third / (deviation * deviation * deviation);
        var skewness = Clamp(Vector512.Abs(signedSkewness), LeastSkewness, GreatestSkewness);
        var eta = SolveForEta(skewness);

        sign = Vector512.CopySign(Lanes.One, signedSkewness);
        scale = deviation / eta;
        volatility = Vector512.Sqrt(Vector512.Log(MultiplyAdd(eta, eta, 1)));
        Mean = Vector512.MaxNative(cumulants.Mean, Broadcast(LeastMean));
        Reach = deviation * MultiplyAdd(skewness, Broadcast(ReachPerSkewness), ReachWithoutSkew);
    }

    public Lanes Mean { get; }

    /// <summary>The distance from the mean beyond which the probability is taken to be zero.</summary>
    public Lanes Reach { get; }

    /// <summary>
    /// E[(X - strike)+], by Black's formula. It is a call on Y, or a put if the sign is negative, struck at
    /// K = 1 + sign (strike - mean) / scale.
    /// </summary>
    public Lanes ValueCall(int strike)
    {
        var strikeOnY = MultiplyAdd(sign / scale, Broadcast(strike) - Mean, 1);
        var logStrike = Vector512.Log(Vector512.MaxNative(strikeOnY, Broadcast(LeastStrike)));
        var d1 = (0.5 * volatility) - (logStrike / volatility);
        var d2 = d1 - volatility;
        return sign * scale * (NormalKernel.Cdf(sign * d1) - (strikeOnY * NormalKernel.Cdf(sign * d2)));
    }

    /// <summary>The root of eta^3 + 3 eta = skewness, by Newton's method.</summary>
    private static Lanes SolveForEta(Lanes skewness)
    {
        var eta = skewness / 3;
        for (var i = 0; i < NewtonSteps; i++)
        {
            var gap = MultiplyAdd(eta * eta, eta, 3 * eta) - skewness;
            var slope = MultiplyAdd(3 * eta, eta, 3);
            eta -= gap / slope;
        }

        return eta;
    }
}
