namespace Cdo.Functional.Losses;

/// <summary>
/// The numerical error allowed in a par spread: the larger of the two tolerances. Under an
/// <see cref="Approximation"/> they are 5 and 100 times wider.
/// </summary>
public sealed record Accuracy : IValidated
{
    /// <summary>How much wider the absolute tolerance is on an inexact lattice, where digits cost far more.</summary>
    internal const double InexactAbsoluteMultiple = 5;

    /// <summary>How much wider the relative tolerance is there.</summary>
    private const double InexactRelativeMultiple = 100;

    /// <summary>The error aimed at in prices that are differenced, since a small bump magnifies it.</summary>
    private const double DifferencingToleranceBp = 1e-6;

    /// <summary>Tuned: it keeps the sensitivities of a rough price from costing as much as a fine one's.</summary>
    private const double StrongestTightening = 0.003;

    /// <summary>0.01 bp, or 1e-5 of the spread.</summary>
    public static Accuracy Standard { get; } = new();

    /// <summary>The absolute tolerance, in basis points.</summary>
    public double ToleranceBp { get; init; } = 0.01;

    /// <summary>The tolerance as a share of the spread.</summary>
    public double RelativeTolerance { get; init; } = 1e-5;

    /// <summary>
    /// For prices that are to be differenced. Only quadrature is tightened: an inexact lattice's error is smooth, and
    /// is left as it is.
    /// </summary>
    internal Accuracy ForDifferencing =>
        this with
        {
            Tightening = Math.Clamp(DifferencingToleranceBp / ToleranceBp, StrongestTightening, 1),
        };

    /// <summary>What the error aimed at in quadrature is multiplied by.</summary>
    internal double Tightening { get; private init; } = 1;

    void IValidated.Validate(Check check)
    {
        check.Within("toleranceBp", ToleranceBp, new Interval(1e-6, 1000));
        check.Within("relativeTolerance", RelativeTolerance, new Interval(0, 0.1));
    }

    /// <summary>The error allowed in a par spread of this size.</summary>
    internal double AllowedBp(double spreadBp, Approximation approximation)
    {
        if (approximation == Approximation.None)
            return Math.Max(ToleranceBp, RelativeTolerance * Math.Abs(spreadBp));

        var absoluteBp = InexactAbsoluteMultiple * ToleranceBp;
        var relativeBp = InexactRelativeMultiple * RelativeTolerance * Math.Abs(spreadBp);
        return Math.Max(absoluteBp, relativeBp);
    }
}
