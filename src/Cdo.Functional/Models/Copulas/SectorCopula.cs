using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The Gaussian copula with one correlation within a sector and a lower one between sectors: Laurent and Gregory (2004).
/// There is one global factor and one for each sector. Every name needs a sector.
/// </summary>
/// <param name="InterSector">The correlation of names in different sectors.</param>
/// <param name="IntraSector">The correlation of names in one sector, from the former to 1.</param>
public sealed record SectorCopula(double InterSector, double IntraSector) : Copula
{
    internal override void Validate(Check check)
    {
        if (
            check.Within("interSector", InterSector, Interval.Unit)
                & check.Within("intraSector", IntraSector, Interval.Unit)
            && IntraSector < InterSector
        )
            check.Fail(
                FaultKind.Conflict,
                "intraSector",
                Text.Show(IntraSector),
                $"a number from interSector, {Text.Show(InterSector)}, to 1"
            );
    }

    internal override void Validate(Check check, Portfolio portfolio, double horizon)
    {
        RefuseLoadings(check, portfolio);
        RequireSectors(check, portfolio);
    }

    internal static void RequireSectors(Check check, Portfolio portfolio) =>
        portfolio.CheckRows(check, static (name, check) =>
            check.Present("sector", name.Defaulted ? "" : name.Sector, "a sector for every name under this model")
        );

    internal override int CountClusters(Pool pool) =>
        IntraSector > InterSector && Sectors(pool).Length is > 1 and var count ? count : 0;

    internal override ModelParameter[] Parameters() =>
        [
            ModelParameter.Correlation(
                IntraSector,
                value => this with { IntraSector = value },
                "intraSector",
                low: InterSector
            ),
            ModelParameter.Correlation(
                InterSector,
                value => this with { InterSector = value },
                "interSector",
                high: IntraSector
            ),
        ];

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        () =>
        {
            var sectors = Sectors(pool);
            var (factors, sectorOf) = (
                new double[sectors.Length],
                sectors.SelectMany((rows, sector) => rows.Select(row => (row, sector))).ToDictionary()
            );
            void Common(LatentSampler path, RandomStream stream, double principal)
            {
                stream.Normals(RandomChannel.Common, factors);
                var global = Math.Sqrt(InterSector) * StandardNormal.Quantile(principal);
                for (var name = 0; name < path.PoolRowOf.Length; name++)
                    path.Shifts[name] =
                        global + (Math.Sqrt(IntraSector - InterSector) * factors[sectorOf[path.PoolRowOf[name]]]);
            }

            return new LatentSampler(pool, horizon, Common).WithWeights(_ =>
                Thresholds.OwnWeight(Math.Sqrt(IntraSector))
            );
        };

    internal override FactorModel CreateFactorModel(Pool pool)
    {
        if (CountClusters(pool) == 0)
            return new Gaussian(IntraSector).CreateFactorModel(pool);

        // Given the global factor, each sector is a one-factor Gaussian copula with this loading.
        var loading = Math.Sqrt((IntraSector - InterSector) / (1 - InterSector));
        return new ClusteredFactorModel(
            new Gaussian(InterSector).CreateFactorModel(pool),
            [.. Sectors(pool).Select(rows => Cluster.Gaussian(rows, loading))]
        );
    }

    private static int[][] Sectors(Pool pool) =>
        [.. Enumerable.Range(0, pool.Rows.Length).GroupBy(row => pool.Rows[row].Sector).Select(rows => rows.ToArray())];

    internal override bool NeedsSectors => true;
}
