using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>
/// The Legendre polynomials P0 to P7, which go with the eight-point Gauss-Legendre rule of <see cref="PanelRule"/>.
/// Both tables come from Bonnet's recurrence, (n + 1) P(n + 1) = (2n + 1) t P(n) - n P(n - 1).
/// </summary>
internal static class LegendrePolynomials
{
    public const int HighestDegree = Lane.Width - 1;

    /// <summary>By degree, the values at the eight nodes.</summary>
    public static ValueArray<Lanes> AtNodes { get; } = EvaluateAtNodes();

    /// <summary>By degree, the coefficients of 1, t, ..., t^7.</summary>
    public static ValueArray<Lanes> Coefficients { get; } = ExpandInPowers();

    /// <summary>By degree, the same coefficients of the polynomial's integral from t to 1.</summary>
    public static ValueArray<Lanes> IntegralsToOne { get; } = IntegrateToOne(Coefficients);

    private static ValueArray<Lanes> EvaluateAtNodes()
    {
        var t = PanelRule.Nodes;
        var p = new Lanes[HighestDegree + 1];
        p[0] = Lanes.One;
        p[1] = t;
        for (var n = 1; n < HighestDegree; n++)
            p[n + 1] = ((((2 * n) + 1) * t * p[n]) - (n * p[n - 1])) / (n + 1);

        return new ValueArray<Lanes>(p);
    }

    private static ValueArray<Lanes> ExpandInPowers()
    {
        var p = new Lanes[HighestDegree + 1];
        p[0] = Vector512.CreateScalar(1.0);
        p[1] = MultiplyByT(p[0]);
        for (var n = 1; n < HighestDegree; n++)
            p[n + 1] = ((((2 * n) + 1) * MultiplyByT(p[n])) - (n * p[n - 1])) / (n + 1);

        return new ValueArray<Lanes>(p);
    }

    /// <summary>
    /// The integral of P0 is 1 - t, and that of P(n) is (P(n - 1) - P(n + 1)) / (2n + 1). That of P7 has degree 8 and
    /// is left as zero. It vanishes at both ends, so a table of integrals stays continuous without it.
    /// </summary>
    private static ValueArray<Lanes> IntegrateToOne(ValueArray<Lanes> p)
    {
        var integrals = new Lanes[HighestDegree + 1];
        integrals[0] = p[0] - p[1];
        for (var n = 1; n < HighestDegree; n++)
            integrals[n] = (p[n - 1] - p[n + 1]) / ((2 * n) + 1);

        return new ValueArray<Lanes>(integrals);
    }

    /// <summary>Moves each coefficient up one lane. The index 8 is out of range, and so gives zero.</summary>
    private static Lanes MultiplyByT(Lanes coefficients) =>
        Vector512.Shuffle(coefficients, Vector512.Create(8, 0, 1, 2, 3, 4, 5, 6));
}
