using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// The approximation of Nimmanunta (2006), appendix D, in which the common process is a line. Given where that line
/// ends, a name defaults if its idiosyncratic process meets a tilted barrier: eq. D.1. As a function of the barrier's
/// end that probability is a distribution function H, so this is a threshold model,
/// p(M) = H((c - sqrt(rho) M) / sqrt(1 - rho)). The barrier's own tilt would lower default probabilities, so at each
/// date the threshold c is set to keep them.
/// </summary>
/// <param name="passage">The process.</param>
/// <param name="correlation">rho.</param>
/// <param name="distances">How far below the process each row's barrier starts.</param>
internal sealed class StructuralFactorModel(FirstPassage passage, double correlation, double[] distances) : FactorModel
{
    /// <summary>Below this correlation the common process moves no price, and names are independent.</summary>
    private const double NegligibleCorrelation = 1e-9;

    private readonly double loading = Math.Sqrt(correlation);
    private readonly double idiosyncraticShare = Math.Max(FirstPassage.LeastVarianceShare, 1 - correlation);

    /// <summary>The tables of the date last prepared. There are none if names are independent.</summary>
    private DateTables? tables;

    private double IdiosyncraticWeight => Math.Sqrt(idiosyncraticShare);

    public override Fin<Unit> PrepareDate(double years, WorkMeter meter)
    {
        if (correlation < NegligibleCorrelation)
            return Outcomes.Done;
        if (TabulateDate(years, meter).Failed(out var tabulated, out var error))
            return error;

        tables = tabulated;
        return Outcomes.Done;
    }

    public override IEnumerable<FactorScenarios> Scenarios(
        double years,
        double[] marginals,
        QuadratureSettings quadrature,
        WorkMeter meter
    )
    {
        if (correlation < NegligibleCorrelation)
            return [new IndependentScenarios(marginals)];
        if (correlation == 1 && !quadrature.WithSlopes)
            return [ComonotoneScenarios.Create(marginals)];

        var (common, crossings, latentQuantiles) = tables!;
        var thresholds = new Thresholds(marginals.Length, DistributionByRow.Combine(crossings));
        for (var row = 0; row < marginals.Length; row++)
        {
            thresholds.Gains[row] = loading / IdiosyncraticWeight;
            thresholds.SetThreshold(row, latentQuantiles[row].QuantileAt(marginals[row]), IdiosyncraticWeight);
        }

        return [new ThresholdScenarios(thresholds, thresholds.LayPanels(common, quadrature, meter))];
    }

    private Fin<DateTables> TabulateDate(double years, WorkMeter meter)
    {
        Fin<Distribution> TabulateCrossing(int row) =>
            passage.TabulateCrossing(distances[row], idiosyncraticShare, years, meter);

        QuantileTable[] InvertLatents(Distribution common, Distribution[] crossings) =>
            RowSharing.CreateOncePerKey(distances, row =>
                QuantileTable.InvertSum(common, loading, crossings[row], IdiosyncraticWeight, meter)
            );

        return from common in passage.TabulateIncrement(correlation * years, meter)
            from crossings in RowSharing.TryCreateOncePerKey(distances, TabulateCrossing)
            select new DateTables(common, crossings, InvertLatents(common, crossings));
    }

    /// <summary>The distribution of M at a date, and each row's H and thresholds.</summary>
    private sealed record DateTables(Distribution Common, Distribution[] Crossings, QuantileTable[] LatentQuantiles);
}
