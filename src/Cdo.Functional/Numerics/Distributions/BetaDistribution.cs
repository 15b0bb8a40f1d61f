using MathNet.Numerics;

namespace Cdo.Functional.Numerics;

/// <summary>
/// A fraction X with density proportional to x^(A - 1) (1 - x)^(B - 1). Its distribution function is the regularised
/// incomplete beta function I(x; A, B), and P(X &gt; x) = I(1 - x; B, A).
/// </summary>
internal sealed record BetaDistribution(double A, double B) : RecoveryDistribution
{
    public override double Mean => A / (A + B);

    public override double Largest => 1;

    public override RecoveryDistribution Complement => new BetaDistribution(B, A);

    /// <summary>The quantiles of ln(X / (1 - X)), which stay smooth where those of X crowd against 0 or 1.</summary>
    public QuantileTable CreateLogOddsTable(WorkMeter meter)
    {
        (double Below, double Above) TailsAt(double logOdds)
        {
            var x = 1 / (1 + Math.Exp(-logOdds));
            var oneMinusX = 1 / (1 + Math.Exp(logOdds));
            return (SpecialFunctions.BetaRegularized(A, B, x), SpecialFunctions.BetaRegularized(B, A, oneMinusX));
        }

        // The log-odds peak at ln(A / B), where their log-density has curvature 1 / (1 / A + 1 / B).
        var peakWidth = Math.Sqrt((1 / A) + (1 / B));
        return new QuantileTable(TailsAt, centre: Math.Log(A / B), scale: Math.Min(1, peakWidth), meter);
    }

    /// <summary>E[X^n] = E[X^(n - 1)] (A + n - 1) / (A + B + n - 1).</summary>
    public override double Moment(int order) =>
        order == 0 ? 1 : Moment(order - 1) * (A + order - 1) / (A + B + order - 1);

    /// <summary>E[(X - K)+] = E[X] I(1 - K; B, A + 1) - K I(1 - K; B, A).</summary>
    public override double ExpectedExcess(double strike)
    {
        if (strike <= 0)
            return Mean - strike;
        if (strike >= 1)
            return 0;

        var meanAboveStrike = Mean * SpecialFunctions.BetaRegularized(B, A + 1, 1 - strike);
        var probabilityAboveStrike = SpecialFunctions.BetaRegularized(B, A, 1 - strike);
        return meanAboveStrike - (strike * probabilityAboveStrike);
    }
}
