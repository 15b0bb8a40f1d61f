namespace Cdo.Functional.Losses;

/// <summary>
/// The numerical error allowed in a par spread: the larger of the two tolerances. Under an
/// <see cref="Approximation"/> they are 5 and 100 times wider.
/// </summary>
public sealed record Accuracy : IValidated
{
    /// <summary>0.01 bp, or 1e-5 of the spread.</summary>
    public static Accuracy Standard { get; } = new();

    /// <summary>The absolute tolerance, in basis points.</summary>
    public double ToleranceBp { get; init; } = 0.01;

    /// <summary>The tolerance as a share of the spread.</summary>
    public double RelativeTolerance { get; init; } = 1e-5;

    /// <summary>For prices that are to be differenced. An inexact lattice's error is smooth, and is left as it is.</summary>
    internal Accuracy ForDifferencing => this with { Tightening = Math.Clamp(1e-6 / ToleranceBp, 0.003, 1) };

    /// <summary>What the error aimed at in quadrature is multiplied by.</summary>
    internal double Tightening { get; private init; } = 1;

    void IValidated.Validate(Check check)
    {
        check.Within("toleranceBp", ToleranceBp, new(1e-6, 1000));
        check.Within("relativeTolerance", RelativeTolerance, new(0, 0.1));
    }

    internal double AllowedBp(double spreadBp, Approximation approximation) =>
        approximation == Approximation.None
            ? Math.Max(ToleranceBp, RelativeTolerance * Math.Abs(spreadBp))
            : Math.Max(5 * ToleranceBp, 100 * RelativeTolerance * Math.Abs(spreadBp));
}
