using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

// A new copula is a record that derives from this one, and a line in ModelCatalogue. It overrides four members:
//
//   Validate            the range of each of its numbers
//   Parameters          those that calibration and sensitivities may move
//   CreateFactorModel   its conditional default probabilities: see FactorModel and FactorScenarios
//   CreateSamplers      its default times on a simulated path: see DefaultSampler
//
// The last two must describe the same law. docs/library.md has a whole model, and says which of ours to start from.

/// <summary>
/// A joint law under which names are independent given a few factors, so that loss distributions can be computed.
/// </summary>
public abstract record Copula : JointModel
{
    internal sealed override Copula ConditionalLaw => this;

    /// <summary>The numbers that calibration may vary. There is at least one: the first measures dependence.</summary>
    internal abstract ModelParameter[] Parameters();

    /// <summary>The same, with the ranges that they have on one pool, up to a horizon in years.</summary>
    internal virtual ModelParameter[] Parameters(Pool pool, double horizon) => Parameters();

    /// <summary>Those that a fit to a history holds the same on every day.</summary>
    internal virtual ModelParameter[] ShapeParameters() => Parameters()[1..];

    /// <summary>The conditional default probabilities of a pool's rows. Each thread asks for its own.</summary>
    internal abstract Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter);

    /// <summary>The number of <see cref="FactorModel.Clusters"/>, without the work of making the model.</summary>
    internal virtual int CountClusters(Pool pool) => 0;

    internal override ModelShift DependenceShift()
    {
        var dependence = Parameters()[0];
        return dependence.ToShift(dependence.FixedStep ?? ModelShift.CorrelationStep);
    }

    internal override ModelShift[] ParameterShifts() =>
        Array.ConvertAll(Parameters(), parameter => parameter.ToShift(parameter.ScaledStep));
}
