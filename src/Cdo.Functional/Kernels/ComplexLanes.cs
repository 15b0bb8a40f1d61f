using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

internal struct ComplexLanes(Lanes real, Lanes imaginary)
{
    public Lanes Real = real;
    public Lanes Imaginary = imaginary;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator *(in ComplexLanes a, in ComplexLanes b) =>
        new(
            MultiplyAdd(a.Real, b.Real, -a.Imaginary * b.Imaginary),
            MultiplyAdd(a.Real, b.Imaginary, a.Imaginary * b.Real)
        );
}
