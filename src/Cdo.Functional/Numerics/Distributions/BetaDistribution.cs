using MathNet.Numerics;

namespace Cdo.Functional.Numerics;

internal sealed record BetaDistribution(double A, double B) : RecoveryDistribution
{
    public override double Mean => A / (A + B);

    public override double Largest => 1;

    public override RecoveryDistribution Complement => new BetaDistribution(B, A);

    /// <summary>The quantiles of ln(X / (1 - X)).</summary>
    public QuantileTable LogOdds(WorkMeter meter) =>
        new(
            x =>
                (
                    SpecialFunctions.BetaRegularized(A, B, 1 / (1 + Math.Exp(-x))),
                    SpecialFunctions.BetaRegularized(B, A, 1 / (1 + Math.Exp(x)))
                ),
            Math.Log(A / B),
            Math.Min(1, Math.Sqrt((1 / A) + (1 / B))),
            meter
        );

    public override double Moment(int order) =>
        order == 0 ? 1 : Moment(order - 1) * (A + order - 1) / (A + B + order - 1);

    public override double Excess(double strike) =>
        strike switch
        {
            <= 0 => Mean - strike,
            >= 1 => 0,
            _ => (Mean * SpecialFunctions.BetaRegularized(B, A + 1, 1 - strike))
                - (strike * SpecialFunctions.BetaRegularized(B, A, 1 - strike)),
        };
}
