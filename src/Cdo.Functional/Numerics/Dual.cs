namespace Cdo.Functional.Numerics;

/// <summary>A number with its derivatives with respect to a few numbered inputs. An input may appear more than once.</summary>
internal readonly record struct Dual(double Value, ValueArray<(int Input, double Slope)> Terms = default)
{
    public static implicit operator Dual(double value) => new(value);

    public static Dual operator +(Dual a, Dual b) => Combine(a.Value + b.Value, 1, a, 1, b);

    public static Dual operator -(Dual a, Dual b) => Combine(a.Value - b.Value, 1, a, -1, b);

    public static Dual operator *(Dual a, Dual b) => Combine(a.Value * b.Value, b.Value, a, a.Value, b);

    public static Dual operator /(Dual a, Dual b) =>
        Combine(a.Value / b.Value, 1 / b.Value, a, -a.Value / b.Value / b.Value, b);

    public static Dual Min(Dual a, Dual b) => a.Value <= b.Value ? a : b;

    public static Dual Max(Dual a, Dual b) => a.Value >= b.Value ? a : b;

    private static Dual Combine(double value, double onA, Dual a, double onB, Dual b)
    {
        var terms = new (int, double)[a.Terms.Count + b.Terms.Count];
        for (var i = 0; i < terms.Length; i++)
            terms[i] =
                i < a.Terms.Count
                    ? (a.Terms[i].Input, onA * a.Terms[i].Slope)
                    : (b.Terms[i - a.Terms.Count].Input, onB * b.Terms[i - a.Terms.Count].Slope);
        return new(value, new(terms));
    }
}
