namespace Cdo.Functional.Numerics;

/// <summary>A number with its derivatives with respect to a few numbered inputs, carried by the chain rule.</summary>
/// <param name="Value">The number.</param>
/// <param name="Terms">The derivatives. An input may appear more than once, and its slopes then add.</param>
internal readonly record struct Dual(double Value, ValueArray<(int Input, double Slope)> Terms = default)
{
    /// <summary>A constant, which depends on no input.</summary>
    public static implicit operator Dual(double value) => new(value);

    public static Dual operator +(Dual a, Dual b) => ApplyChainRule(a.Value + b.Value, a, slopeInA: 1, b, slopeInB: 1);

    public static Dual operator -(Dual a, Dual b) => ApplyChainRule(a.Value - b.Value, a, slopeInA: 1, b, slopeInB: -1);

    public static Dual operator *(Dual a, Dual b) =>
        ApplyChainRule(a.Value * b.Value, a, slopeInA: b.Value, b, slopeInB: a.Value);

    public static Dual operator /(Dual a, Dual b) =>
        ApplyChainRule(a.Value / b.Value, a, slopeInA: 1 / b.Value, b, slopeInB: -a.Value / b.Value / b.Value);

    /// <summary>The smaller, with its derivatives. A tie goes to the first.</summary>
    public static Dual Min(Dual a, Dual b) => a.Value <= b.Value ? a : b;

    /// <summary>The larger, with its derivatives. A tie goes to the first.</summary>
    public static Dual Max(Dual a, Dual b) => a.Value >= b.Value ? a : b;

    /// <summary>f(a, b), from its value and its partial derivatives: df = slopeInA da + slopeInB db.</summary>
    private static Dual ApplyChainRule(double value, Dual a, double slopeInA, Dual b, double slopeInB)
    {
        var terms = new (int Input, double Slope)[a.Terms.Count + b.Terms.Count];
        for (var i = 0; i < a.Terms.Count; i++)
            terms[i] = (a.Terms[i].Input, slopeInA * a.Terms[i].Slope);

        for (var i = 0; i < b.Terms.Count; i++)
            terms[a.Terms.Count + i] = (b.Terms[i].Input, slopeInB * b.Terms[i].Slope);

        return new Dual(value, new(terms));
    }
}
