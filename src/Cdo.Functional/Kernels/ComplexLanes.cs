using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>Eight complex numbers. Two vectors in a row can be read as one of these, real parts first.</summary>
internal struct ComplexLanes(Lanes real, Lanes imaginary)
{
    public Lanes Real = real;
    public Lanes Imaginary = imaginary;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator *(in ComplexLanes a, in ComplexLanes b)
    {
        var real = MultiplyAdd(a.Real, b.Real, -a.Imaginary * b.Imaginary);
        var imaginary = MultiplyAdd(a.Real, b.Imaginary, a.Imaginary * b.Real);
        return new ComplexLanes(real, imaginary);
    }
}
