namespace Cdo.Functional.Kernels;

/// <summary>The layout of an IEEE 754 double: a sign bit, 11 bits of biased exponent, and 52 of fraction.</summary>
internal static class DoubleBits
{
    public const int Fraction = 52;
    public const int SignAndExponent = 12;
    public const int SignPosition = 63;
    public const int ExponentBias = 1023;

    /// <summary>The bits of 1.0. With any fraction bits set, they make a number in [1, 2).</summary>
    public const ulong One = 0x3FF0000000000000;
}
