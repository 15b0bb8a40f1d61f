using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>The probabilities of no default, one and two among two independent names.</summary>
internal readonly record struct PairDefaults(Lanes None, Lanes One, Lanes Both)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PairDefaults Create(Lanes firstDefaults, Lanes secondDefaults)
    {
        var firstSurvives = Lanes.One - firstDefaults;
        var secondSurvives = Lanes.One - secondDefaults;
        return new PairDefaults(
            None: firstSurvives * secondSurvives,
            One: MultiplyAdd(firstDefaults, secondSurvives, firstSurvives * secondDefaults),
            Both: firstDefaults * secondDefaults
        );
    }

    /// <summary>The mean of an amount that depends on how many of the two default.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Average(Lanes ifNone, Lanes ifOne, Lanes ifBoth) =>
        MultiplyAdd(None, ifNone, MultiplyAdd(One, ifOne, Both * ifBoth));
}
