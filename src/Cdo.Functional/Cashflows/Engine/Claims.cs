using System.Runtime.CompilerServices;

namespace Cdo.Functional.Cashflows;

/// <summary>The one operation of which a waterfall is made.</summary>
internal static class Claims
{
    /// <summary>Meets as much of a claim as the funds allow, takes that from both, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Settle(ref double claim, ref double funds)
    {
        var settled = double.MaxNative(0, double.MinNative(claim, funds));
        claim -= settled;
        funds -= settled;
        return settled;
    }
}
