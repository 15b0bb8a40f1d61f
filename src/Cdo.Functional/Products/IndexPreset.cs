namespace Cdo.Functional.Products;

/// <summary>
/// The standard terms of an index and its tranches. It is plain data: change any of it with <c>with</c>.
/// </summary>
/// <param name="Names">The number of names, of equal weight, in a new series.</param>
/// <param name="Recovery">The recovery assumed in quoting.</param>
/// <param name="RunningBp">The index's fixed coupon.</param>
/// <param name="Tranches">The capital structure, with each tranche's fixed coupon.</param>
public sealed record IndexPreset(int Names, double Recovery, double RunningBp, ValueArray<Tranche> Tranches)
{
    /// <summary>CDX North American investment grade.</summary>
    public static IndexPreset CdxIg { get; } =
        FromStrikes(names: 125, recovery: 0.4, couponBp: 100, strikes: [0, 0.03, 0.07, 0.15, 1]);

    /// <summary>CDX North American high yield.</summary>
    public static IndexPreset CdxHy { get; } =
        FromStrikes(names: 100, recovery: 0.3, couponBp: 500, strikes: [0, 0.15, 0.25, 0.35, 1]);

    /// <summary>iTraxx Europe.</summary>
    public static IndexPreset ItraxxMain { get; } =
        FromStrikes(names: 125, recovery: 0.4, couponBp: 100, strikes: [0, 0.03, 0.06, 0.12, 1]);

    /// <summary>An index with a tranche between each two neighbouring strikes, all on the index's coupon.</summary>
    private static IndexPreset FromStrikes(int names, double recovery, double couponBp, double[] strikes)
    {
        var tranches = new Tranche[strikes.Length - 1];
        for (var i = 0; i < tranches.Length; i++)
            tranches[i] = new Tranche(strikes[i], strikes[i + 1]) { RunningBp = couponBp };
        return new IndexPreset(names, recovery, couponBp, new ValueArray<Tranche>(tranches));
    }
}
