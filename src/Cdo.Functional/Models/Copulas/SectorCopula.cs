using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The Gaussian copula with one correlation within a sector and a lower one between sectors: Laurent and Gregory
/// (2004). There is one global factor and one for each sector. Every name needs a sector.
/// </summary>
/// <param name="InterSector">The correlation of names in different sectors.</param>
/// <param name="IntraSector">The correlation of names in one sector, from the former to 1.</param>
public sealed record SectorCopula(double InterSector, double IntraSector) : Copula
{
    internal override bool NeedsSectors => true;

    internal override bool HasLatentVariables => true;

    /// <summary>Faults the surviving names that have no sector.</summary>
    internal static void RequireSectors(Check check, Portfolio portfolio) => portfolio.CheckRows(check, RequireSector);

    internal override void Validate(Check check)
    {
        var interIsValid = check.Within("interSector", InterSector, Interval.Unit);
        var intraIsValid = check.Within("intraSector", IntraSector, Interval.Unit);
        if (interIsValid && intraIsValid && IntraSector < InterSector)
        {
            var allowed = $"a number from interSector, {Text.Show(InterSector)}, to 1";
            check.Fail(FaultKind.Conflict, "intraSector", Text.Show(IntraSector), allowed);
        }
    }

    internal override ModelParameter[] Parameters()
    {
        Copula WithIntraSector(double correlation) => this with { IntraSector = correlation };
        Copula WithInterSector(double correlation) => this with { InterSector = correlation };

        return
        [
            ModelParameter.Correlation(IntraSector, WithIntraSector, "intraSector", low: InterSector),
            ModelParameter.Correlation(InterSector, WithInterSector, "interSector", high: IntraSector),
        ];
    }

    /// <summary>None if every pair of names has the same correlation, so that one factor is enough.</summary>
    internal override int CountClusters(Pool pool)
    {
        if (IntraSector <= InterSector)
            return 0;

        var sectors = PoolSectors.GroupRows(pool).Length;
        return sectors > 1 ? sectors : 0;
    }

    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter)
    {
        if (CountClusters(pool) == 0)
            return new GaussianFactorModel(FactorLoading.ForRows(pool, IntraSector));

        // Given the global factor, each sector is a one-factor Gaussian copula with this loading.
        var sectorLoading = Math.Sqrt((IntraSector - InterSector) / (1 - InterSector));
        var sectors = Array.ConvertAll(PoolSectors.GroupRows(pool), rows =>
            Cluster.CreateGaussian(rows, sectorLoading)
        );
        var outer = new GaussianFactorModel(FactorLoading.ForRows(pool, InterSector));
        return new ClusteredFactorModel(outer, sectors);
    }

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter) =>
        SimulatedPool.CreateSamplers(pool, horizon, simulated => new SectorSampler(simulated, this, meter));

    private protected override void ValidatePortfolio(Check check, Portfolio portfolio, double horizon) =>
        RequireSectors(check, portfolio);

    private static void RequireSector(Obligor name, Check check)
    {
        if (!name.Defaulted)
            check.Present("sector", name.Sector, "a sector for every name under this model");
    }
}
