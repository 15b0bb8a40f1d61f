namespace Cdo.Functional.Products;

/// <summary>The standard terms of an index and its tranches. It is plain data: change any of it with <c>with</c>.</summary>
/// <param name="Names">The number of names, of equal weight, in a new series.</param>
/// <param name="Recovery">The recovery assumed in quoting.</param>
/// <param name="RunningBp">The index's fixed coupon.</param>
/// <param name="Tranches">The capital structure, with each tranche's fixed coupon.</param>
public sealed record IndexPreset(int Names, double Recovery, double RunningBp, ValueArray<Tranche> Tranches)
{
    /// <summary>CDX North American investment grade.</summary>
    public static IndexPreset CdxIg { get; } = Of(125, 0.4, 100, [0, 0.03, 0.07, 0.15, 1]);

    /// <summary>CDX North American high yield.</summary>
    public static IndexPreset CdxHy { get; } = Of(100, 0.3, 500, [0, 0.15, 0.25, 0.35, 1]);

    /// <summary>iTraxx Europe.</summary>
    public static IndexPreset ItraxxMain { get; } = Of(125, 0.4, 100, [0, 0.03, 0.06, 0.12, 1]);

    private static IndexPreset Of(int names, double recovery, double couponBp, double[] strikes) =>
        new(
            names,
            recovery,
            couponBp,
            [.. strikes.Zip(strikes.Skip(1), (attach, detach) => new Tranche(attach, detach) { RunningBp = couponBp })]
        );
}
