namespace Cdo.Properties;

/// <summary>An index under a heavy-tailed copula, which gives quotes that have a skew and no arbitrage.</summary>
internal static class SkewedIndex
{
    /// <param name="level">Chooses the hazards.</param>
    /// <param name="correlation">Chooses the correlation, from 0.1 to 0.5.</param>
    public static Deal Create(Share level, Share correlation)
    {
        var tightNames = new Obligor { Count = 80, Credit = CreditCurve.Flat(0.006 + (0.015 * level.Value)) };
        var wideNames = new Obligor { Count = 45, Credit = CreditCurve.Flat(0.015 + (0.02 * level.Value)) };
        return Example.Index with
        {
            Portfolio = new([tightNames, wideNames]),
            Model = new DoubleT(0.1 + (0.4 * correlation.Value), 4, 4),
            Products = Example.Tranches(0, 0.03, 0.07, 0.15, 0.3),
        };
    }
}
