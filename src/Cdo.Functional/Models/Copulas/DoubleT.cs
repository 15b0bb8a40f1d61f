using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>A one-factor copula whose common and own factors have Student laws of unit variance: Nimmanunta (2006), eq. 3.13.</summary>
/// <param name="Correlation">From 0 to 1 inclusive.</param>
/// <param name="CommonDegrees">Degrees of freedom of the common factor, above 2. Left out, the factor is normal.</param>
/// <param name="IdiosyncraticDegrees">Degrees of freedom of each name's own factor, above 2. Left out, it is normal.</param>
public sealed record DoubleT(double Correlation, double? CommonDegrees = null, double? IdiosyncraticDegrees = null)
    : Copula
{
    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        check.Within("commonDegrees", CommonDegrees, StudentLaw.Degrees);
        check.Within("idiosyncraticDegrees", IdiosyncraticDegrees, StudentLaw.Degrees);
    }

    internal override ModelParameter[] Parameters() =>
        [
            ModelParameter.Correlation(Correlation, value => this with { Correlation = value }),
            .. Degrees("commonDegrees", CommonDegrees, value => this with { CommonDegrees = value }),
            .. Degrees("idiosyncraticDegrees", IdiosyncraticDegrees, value =>
                this with
                {
                    IdiosyncraticDegrees = value,
                }
            ),
        ];

    /// <summary>Equal degrees are fitted as one, as in the thesis.</summary>
    internal override ModelParameter[] ShapeParameters() =>
        CommonDegrees == IdiosyncraticDegrees
            ? Degrees("degrees", CommonDegrees, value =>
                this with
                {
                    CommonDegrees = value,
                    IdiosyncraticDegrees = value,
                }
            )
            : base.ShapeParameters();

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        GeneralFactorModel.Samplers(this, pool, horizon);

    internal override FactorModel CreateFactorModel(Pool pool) =>
        new FactorCopula(Correlation, LawOf(CommonDegrees), LawOf(IdiosyncraticDegrees)).CreateFactorModel(pool);

    private static ModelParameter[] Degrees(string name, double? degrees, Func<double, Copula> with) =>
        degrees is { } value ? [ModelParameter.Geometric(name, value, 0.05, 200, with, origin: 2)] : [];

    private static FactorLaw LawOf(double? degrees) => degrees is { } given ? new StudentLaw(given) : new NormalLaw();

    internal override double? CommonLoading => Math.Sqrt(Correlation);
}
