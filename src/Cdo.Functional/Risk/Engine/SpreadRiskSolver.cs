using Cdo.Functional.Market;
using Cdo.Functional.Products;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Risk;

/// <summary>
/// From slopes in hazards to slopes in quoted spreads, through the derivative of the bootstrap. A name's hazard has one
/// piece for each quote. It keeps the contracts that it has laid out, so it serves one thread.
/// </summary>
/// <param name="deal">The deal.</param>
/// <param name="slopes">Its slopes in hazards.</param>
/// <param name="parallelSlopes">Each name's slope in its whole hazard curve, if those are already known.</param>
/// <param name="call">The call.</param>
internal sealed class SpreadRiskSolver(ResolvedDeal deal, NameSlopes slopes, HazardSlope[]? parallelSlopes, Call call)
{
    /// <summary>An annuity, or a spread's slope in a hazard, below this is rounding.</summary>
    private const double Negligible = 1e-12;

    private readonly CdsPricer pricer = deal.Market.Context.CdsPricer;
    private readonly Dictionary<Tenor, Timeline> contractsByTenor = [];

    /// <summary>The deal's own CDS on a flat hazard, which serves most names.</summary>
    private CdsGrid? flatGrid;

    /// <summary>The risk of one name of a row of the portfolio.</summary>
    public Fin<NameRisk> Solve(int name)
    {
        var pool = deal.Market.Context.Pool;
        if (pool.PoolRowOf[name] < 0)
            return new NameRisk([], [], new double[deal.Swaps.Length], default, 0);

        Tenor?[] tenors = deal.Market.Quoted.Names[name].Credit is QuotedCredit quoted
            ? Array.ConvertAll(quoted.QuotedTerms(), terms => terms.Tenor)
            : [null];
        var contracts = Array.ConvertAll(tenors, ContractFor);
        double[] edges = [0, .. contracts[..^1].Select(contract => contract.Maturity), double.PositiveInfinity];
        if (SlopesByPiece(name, edges).Failed(out var onHazard, out var error))
            return error;

        var row = pool.Rows[pool.PoolRowOf[name]];
        var hedge = DifferentiateCds(row, pricer.Timeline, edges);
        var spreadJacobian = Array.ConvertAll(contracts, contract =>
            ReferenceEquals(contract, pricer.Timeline)
                ? hedge.OnSpread
                : DifferentiateCds(row, contract, edges).OnSpread
        );
        return ChainToQuotes(tenors, spreadJacobian, onHazard, hedge);
    }

    /// <summary>
    /// The move in each piece of the hazard that raises one quote by a basis point and keeps the others. A quote
    /// depends only on the pieces up to its maturity, so the Jacobian is triangular, and is solved by substitution.
    /// </summary>
    private static double[] HazardsThatRaise(int quote, double[][] spreadJacobian)
    {
        var hazards = new double[spreadJacobian.Length];
        for (var piece = quote; piece < hazards.Length; piece++)
        {
            var stillToMove = piece == quote ? BasisPoints.One : 0;
            for (var earlier = quote; earlier < piece; earlier++)
                stillToMove -= spreadJacobian[piece][earlier] * hazards[earlier];

            // A spread that no hazard moves has no risk.
            var ownSlope = spreadJacobian[piece][piece];
            hazards[piece] = ownSlope > Negligible ? stillToMove / ownSlope : 0;
        }

        return hazards;
    }

    private static double[] SumOverTenors(double[][] byTenor) =>
        byTenor is [var only]
            ? only
            : [.. Enumerable.Range(0, byTenor[0].Length).Select(swap => byTenor.Sum(tenor => tenor[swap]))];

    private NameRisk ChainToQuotes(
        Tenor?[] tenors,
        double[][] spreadJacobian,
        HazardSlope[] onHazard,
        CdsResponse hedge
    )
    {
        var byTenor = new double[tenors.Length][];
        var hedgeProtection = 0.0;
        var hedgeAnnuity = 0.0;
        for (var quote = 0; quote < tenors.Length; quote++)
        {
            call.Meter.Spend(WorkCost.InvertBootstrap(tenors.Length, deal.Swaps.Length));
            var hazards = HazardsThatRaise(quote, spreadJacobian);
            byTenor[quote] = new double[deal.Swaps.Length];
            for (var piece = quote; piece < hazards.Length; piece++)
            {
                hedgeProtection += hazards[piece] * hedge.OnLegs[piece].Protection;
                hedgeAnnuity += hazards[piece] * hedge.OnLegs[piece].Annuity;
                for (var swap = 0; swap < deal.Swaps.Length; swap++)
                    byTenor[quote][swap] += hazards[piece] * onHazard[piece].BySwap[swap];
            }
        }

        return new NameRisk(
            Array.ConvertAll(tenors, tenor => tenor?.ToString() ?? "maturity"),
            byTenor,
            SumOverTenors(byTenor),
            new CdsLegs(hedgeProtection, hedgeAnnuity),
            HedgeCs01: hedgeProtection - (hedge.ParSpread * hedgeAnnuity)
        );
    }

    private Fin<HazardSlope[]> SlopesByPiece(int name, double[] edges)
    {
        var pieces = edges.Length - 1;
        if (pieces == 1 && parallelSlopes is not null)
            return new[] { parallelSlopes[name] };

        return Enumerable
            .Range(0, pieces)
            .Traverse(piece => slopes.OnHazard(name, edges[piece], edges[piece + 1], call));
    }

    private Timeline ContractFor(Tenor? tenor)
    {
        if (tenor is not { } given)
            return pricer.Timeline;
        if (contractsByTenor.TryGetValue(given, out var known))
            return known;

        var contract = pricer.ContractFor(given);
        contractsByTenor[given] = contract;
        return contract;
    }

    private CdsGrid GridFor(RateCurve hazard, Timeline contract, double[] edges)
    {
        var isFlat = edges.Length == 2 && hazard.Knots.IsEmpty;
        if (!isFlat || !ReferenceEquals(contract, pricer.Timeline))
            return pricer.CreateGrid(contract, [.. hazard.Knots, .. edges.AsSpan(1)], call.Meter);

        flatGrid ??= pricer.CreateGrid(contract, [], call.Meter);
        return flatGrid;
    }

    /// <summary>The par spread is s = P / A, so ds = (dP - s dA) / A.</summary>
    private CdsResponse DifferentiateCds(in PoolRow row, Timeline contract, double[] edges)
    {
        var onLegs = new CdsLegs[edges.Length - 1];
        var onSpread = new double[edges.Length - 1];
        var grid = GridFor(row.Hazard, contract, edges);
        var integrated = Array.ConvertAll(grid.Times, row.Hazard.IntegralTo);
        var legs = grid.PriceLegs(integrated, call.Meter);
        if (legs.Annuity <= Negligible)
            return new CdsResponse(0, onLegs, onSpread);

        var parSpread = row.Loss.Mean * legs.Protection / legs.Annuity;
        for (var piece = 0; piece < onLegs.Length; piece++)
        {
            var perUnitLoss = grid.DifferentiateLegs(integrated, edges[piece], edges[piece + 1], call.Meter);
            onLegs[piece] = perUnitLoss with { Protection = perUnitLoss.Protection * row.Loss.Mean };
            onSpread[piece] = (onLegs[piece].Protection - (parSpread * onLegs[piece].Annuity)) / legs.Annuity;
        }

        return new CdsResponse(parSpread, onLegs, onSpread);
    }

    /// <summary>A CDS's par spread, and how its legs and that spread move with each piece of the hazard.</summary>
    private readonly record struct CdsResponse(double ParSpread, CdsLegs[] OnLegs, double[] OnSpread);
}
