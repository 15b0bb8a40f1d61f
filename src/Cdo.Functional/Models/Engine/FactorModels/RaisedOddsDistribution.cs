using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using MathNet.Numerics.Interpolation;

namespace Cdo.Functional.Models;

/// <summary>
/// A distribution whose log-odds are another's plus a function g. If the other is F and r = e^g, this one is
/// F r / (F r + 1 - F).
/// </summary>
/// <param name="basis">F.</param>
/// <param name="excess">g, which is taken to be constant outside its range.</param>
/// <param name="low">The start of that range.</param>
/// <param name="high">Its end.</param>
internal sealed class RaisedOddsDistribution(Distribution basis, CubicSpline excess, double low, double high)
    : Distribution
{
    public override SteepRegion SteepRegion => basis.SteepRegion;

    public override Lanes Cdf(Lanes x)
    {
        var probability = basis.Cdf(x);
        var raised = probability * OddsRatio(x);
        return raised / (raised + Lanes.One - probability);
    }

    /// <summary>r (F' + F (1 - F) g') / (F r + 1 - F)^2.</summary>
    public override Lanes Density(Lanes x)
    {
        var probability = basis.Cdf(x);
        var ratio = OddsRatio(x);
        var denominator = (probability * ratio) + Lanes.One - probability;
        var isInRange = Vector512.Equals(x, Lane.Clamp(x, low, high));
        var excessSlope = EvaluateInRange(x, excess.Differentiate) & isInRange;
        var fromExcess = probability * (Lanes.One - probability) * excessSlope;
        return ratio * (basis.Density(x) + fromExcess) / (denominator * denominator);
    }

    public override (double Low, double High) Window(double tail) => basis.Window(tail);

    private Lanes OddsRatio(Lanes x) => NormalKernel.Exp(EvaluateInRange(x, excess.Interpolate));

    /// <summary>A function at the point of the range that is nearest to each lane.</summary>
    private Lanes EvaluateInRange(Lanes x, Func<double, double> function)
    {
        var values = Lanes.Zero;
        for (var lane = 0; lane < Lane.Width; lane++)
            values = values.WithElement(lane, function(Math.Clamp(x[lane], low, high)));
        return values;
    }
}
