using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// The law of the Clayton copula's latent variable, ln(theta V) plus Gumbel noise. It falls below c with probability
/// P = (1 + theta e^-c)^(-1 / theta). At theta = 0 that is the law of the noise alone, exp(-e^-c).
/// </summary>
internal sealed record ClaytonLatent(double Theta) : IQuantiles
{
    // Probabilities are kept off 0 and 1, where the quantile is infinite.
    private const double LeastProbability = 1e-30;
    private const double GreatestProbability = 1 - 1.2e-16;

    /// <summary>Further down, the distribution function takes a form in which e^-c cannot overflow.</summary>
    private const double FarBelow = -30;

    /// <summary>With r = (1 - P^theta) / theta, the quantile is c = theta ln P - ln r, and dc/dP = 1 / (P r).</summary>
    public (double Value, double Slope) QuantileAt(double probability)
    {
        var p = Math.Clamp(probability, LeastProbability, GreatestProbability);
        var logInversePower = -Theta * Math.Log(p);
        var r = Theta == 0 ? -Math.Log(p) : -SpecialFunction.ExpM1(-logInversePower) / Theta;
        return (-Math.Log(r) - logInversePower, 1 / (p * r));
    }

    public double Cdf(double x)
    {
        if (Theta == 0)
            return Math.Exp(-Math.Exp(-x));
        if (x < FarBelow)
            return Math.Exp((x - Math.Log(Theta + Math.Exp(x))) / Theta);

        return Math.Exp(-SpecialFunction.LogP1(Theta * Math.Exp(-x)) / Theta);
    }
}
