using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The Clayton copula, as in Laurent and Gregory (2004). Given a gamma frailty V of shape 1 / theta, a name whose
/// default probability is P defaults with probability exp(V (1 - P^-theta)).
/// </summary>
/// <param name="Theta">The dependence, from 0 for none.</param>
public sealed record Clayton(double Theta) : Copula
{
    /// <summary>Below this theta the frailty is constant to rounding, and names are independent.</summary>
    internal const double NegligibleTheta = 1e-14;

    /// <summary>Calibration stops short of a Kendall's tau of 1, where theta is infinite.</summary>
    private const double HighestTau = 0.998;

    internal override bool HasLatentVariables => true;

    /// <summary>Kendall's tau between two default times: theta / (theta + 2).</summary>
    public Fin<double> KendallsTau() => new Check().Part("model", this).Then(() => Theta / (Theta + 2));

    internal override void Validate(Check check) => check.Within("theta", Theta, new Interval(0, 1e4));

    internal override ModelParameter[] Parameters() =>
        [new ModelParameter("theta", Theta, ThetaAt, theta => new Clayton(theta))];

    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter) =>
        new ClaytonFactorModel(pool.Rows.Length, Theta);

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter) =>
        SimulatedPool.CreateSamplers(pool, horizon, simulated => new ClaytonSampler(simulated, Theta, meter));

    /// <summary>Kendall's tau rises with the square of the position, and theta = 2 tau / (1 - tau).</summary>
    private static double ThetaAt(double position)
    {
        var tau = HighestTau * position * position;
        return 2 * tau / (1 - tau);
    }
}
