using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>A joint law under which names are independent given a few factors, so that loss distributions can be computed.</summary>
public abstract record Copula : JointModel
{
    /// <summary>The numbers that calibration may vary. The first measures dependence.</summary>
    internal abstract ModelParameter[] Parameters();

    /// <summary>The same, with the ranges that they have on one pool.</summary>
    internal virtual ModelParameter[] Parameters(Pool pool, double horizon) => Parameters();

    /// <summary>Those that a fit to a history holds the same on every day.</summary>
    internal virtual ModelParameter[] ShapeParameters() => Parameters()[1..];

    internal abstract FactorModel CreateFactorModel(Pool pool);

    /// <summary>The number of <see cref="FactorModel.Clusters"/>.</summary>
    internal virtual int CountClusters(Pool pool) => 0;

    internal Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter) =>
        Transitional.Catch(() => CreateFactorModel(pool));

    internal sealed override Copula FactorLaw => this;

    internal override ModelShift DependenceShift() =>
        ShiftOf(Parameters()[0], Parameters()[0].FixedStep ?? ModelShift.CorrelationStep);

    internal override ModelShift[] ParameterShifts() =>
        Array.ConvertAll(Parameters(), p =>
            ShiftOf(p, p.FixedStep ?? ModelShift.CorrelationStep * Math.Max(1, Math.Abs(p.Value)))
        );

    private static ModelShift ShiftOf(ModelParameter parameter, double step) =>
        new(parameter.Name, step, by => parameter.WithValue(parameter.Value + by));
}
