using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using MathNet.Numerics.Interpolation;

namespace Cdo.Functional.Models;

/// <summary>
/// A distribution whose log-odds are another's plus a function g. If the other is F and r = e^g, this one is
/// F r / (F r + 1 - F).
/// </summary>
/// <param name="Basis">F.</param>
/// <param name="Excess">g, which is taken to be constant outside its range.</param>
/// <param name="Low">The start of that range.</param>
/// <param name="High">Its end.</param>
internal sealed record RaisedOddsDistribution(Distribution Basis, CubicSpline Excess, double Low, double High)
    : Distribution
{
    public override SteepRegion SteepRegion => Basis.SteepRegion;

    public override Lanes Cdf(Lanes x)
    {
        var probability = Basis.Cdf(x);
        var raised = probability * OddsRatio(x);
        return raised / (raised + Lanes.One - probability);
    }

    /// <summary>r (F' + F (1 - F) g') / (F r + 1 - F)^2.</summary>
    public override Lanes Density(Lanes x)
    {
        var probability = Basis.Cdf(x);
        var ratio = OddsRatio(x);
        var denominator = (probability * ratio) + Lanes.One - probability;
        var isInRange = Vector512.Equals(x, Lane.Clamp(x, Low, High));
        var excessSlope = EvaluateInRange(x, Excess.Differentiate) & isInRange;
        var fromExcess = probability * (Lanes.One - probability) * excessSlope;
        return ratio * (Basis.Density(x) + fromExcess) / (denominator * denominator);
    }

    public override (double Low, double High) FindRange(double tail) => Basis.FindRange(tail);

    private Lanes OddsRatio(Lanes x) => NormalKernel.Exp(EvaluateInRange(x, Excess.Interpolate));

    /// <summary>A function at the point of the range that is nearest to each lane.</summary>
    private Lanes EvaluateInRange(Lanes x, Func<double, double> function)
    {
        var values = Lanes.Zero;
        for (var lane = 0; lane < Lane.Width; lane++)
            values = values.WithElement(lane, function(Math.Clamp(x[lane], Low, High)));
        return values;
    }
}
