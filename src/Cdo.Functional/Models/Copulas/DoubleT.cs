using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// A one-factor copula whose common and idiosyncratic factors have Student laws of unit variance: Nimmanunta (2006),
/// eq. 3.13.
/// </summary>
/// <param name="Correlation">From 0 to 1 inclusive.</param>
/// <param name="CommonDegrees">Degrees of freedom of the common factor, above 2. Left out, it is normal.</param>
/// <param name="IdiosyncraticDegrees">
/// Degrees of freedom of each name's own factor, above 2. Left out, it is normal.
/// </param>
public sealed record DoubleT(double Correlation, double? CommonDegrees = null, double? IdiosyncraticDegrees = null)
    : Copula
{
    internal override double? CommonLoading => Math.Sqrt(Correlation);

    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        check.Within("commonDegrees", CommonDegrees, StudentLaw.DegreesRange);
        check.Within("idiosyncraticDegrees", IdiosyncraticDegrees, StudentLaw.DegreesRange);
    }

    internal override ModelParameter[] Parameters()
    {
        Copula WithCommon(double degrees) => this with { CommonDegrees = degrees };
        Copula WithIdiosyncratic(double degrees) => this with { IdiosyncraticDegrees = degrees };

        return
        [
            ModelParameter.Correlation(Correlation, value => this with { Correlation = value }),
            .. DegreesIfGiven("commonDegrees", CommonDegrees, WithCommon),
            .. DegreesIfGiven("idiosyncraticDegrees", IdiosyncraticDegrees, WithIdiosyncratic),
        ];
    }

    /// <summary>Equal degrees are fitted as one, as in Nimmanunta (2006).</summary>
    internal override ModelParameter[] ShapeParameters()
    {
        if (CommonDegrees != IdiosyncraticDegrees)
            return base.ShapeParameters();

        Copula WithBoth(double degrees) => this with { CommonDegrees = degrees, IdiosyncraticDegrees = degrees };

        return DegreesIfGiven("degrees", CommonDegrees, WithBoth);
    }

    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter) =>
        ToFactorCopula().CreateFactorModel(pool, meter);

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter) =>
        ToFactorCopula().CreateSamplers(pool, horizon, meter);

    /// <summary>Degrees are searched by their distance above 2, at which the variance is infinite.</summary>
    private static ModelParameter[] DegreesIfGiven(string name, double? degrees, Func<double, Copula> withValue) =>
        degrees is { } value ? [ModelParameter.Geometric(name, value, low: 0.05, high: 200, withValue, origin: 2)] : [];

    private static FactorLaw StudentOrNormal(double? degrees) =>
        degrees is { } value ? new StudentLaw(value) : new NormalLaw();

    private FactorCopula ToFactorCopula() =>
        new(Correlation, StudentOrNormal(CommonDegrees), StudentOrNormal(IdiosyncraticDegrees));
}
