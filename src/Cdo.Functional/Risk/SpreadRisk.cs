using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Risk;

/// <summary>From hazards to spreads, through the derivative of the bootstrap.</summary>
internal sealed class SpreadRisk(ResolvedDeal book, INameSlopes slopes)
{
    private readonly Dictionary<Tenor, Timeline> timelines = [];
    private readonly CdsGrid flat = book.Context.CreateCdsGrid(book.Context.Timeline, []);

    /// <param name="name">A row of the portfolio.</param>
    /// <param name="credit">Its credit as the user gave it, for the tenors.</param>
    public NameRisk Of(int name, Credit? credit)
    {
        if (book.Context.Pool.PoolRowOf[name] < 0)
            return new([], [], new double[book.Swaps.Length], 0, 0, 0);

        var row = book.Context.Pool.Rows[book.Context.Pool.PoolRowOf[name]];
        Tenor?[] tenors = credit is QuotedCredit quoted
            ? Array.ConvertAll(quoted.QuotedTerms(), terms => terms.Tenor)
            : [null];
        var contracts = Array.ConvertAll(tenors, TimelineOf);
        double[] edges = [0, .. contracts[..^1].Select(contract => contract.Maturity), double.PositiveInfinity];
        var count = tenors.Length;

        // A quote depends on the hazards up to its maturity only, so the Jacobian is triangular.
        var own = Response(row, book.Context.Timeline, edges);
        var jacobian = Array.ConvertAll(contracts, contract =>
            (ReferenceEquals(contract, book.Context.Timeline) ? own : Response(row, contract, edges)).OnSpread
        );
        var onHazard = Enumerable
            .Range(0, count)
            .Select(j => count == 1 ? slopes.OnHazard(name) : slopes.OnHazard(name, edges[j], edges[j + 1]))
            .ToArray();
        var (byTenor, protection, annuity) = (new double[count][], 0.0, 0.0);
        for (var quote = 0; quote < count; quote++)
        {
            // The hazards that raise this quote by a basis point and keep the others. A spread that no hazard moves has no risk.
            book.Context.Pool.Meter.Spend(500 + ((double)count * (count + (2 * book.Swaps.Length))));
            var hazards = new double[count];
            byTenor[quote] = new double[book.Swaps.Length];
            for (var j = quote; j < count; j++)
            {
                var wanted = j == quote ? 1e-4 : 0;
                for (var i = quote; i < j; i++)
                    wanted -= jacobian[j][i] * hazards[i];
                hazards[j] = jacobian[j][j] > 1e-12 ? wanted / jacobian[j][j] : 0;
                (protection, annuity) = (
                    protection + (hazards[j] * own.Legs[j].Protection),
                    annuity + (hazards[j] * own.Legs[j].Annuity)
                );
                for (var s = 0; s < book.Swaps.Length; s++)
                    byTenor[quote][s] += hazards[j] * onHazard[j][s];
            }
        }

        return new(
            Array.ConvertAll(tenors, tenor => tenor?.ToString() ?? "maturity"),
            byTenor,
            Sum(byTenor),
            protection,
            annuity,
            protection - (own.Spread * annuity)
        );
    }

    private static double[] Sum(double[][] parts) =>
        parts is [var only] ? only : [.. parts[0].Select((_, s) => parts.Sum(part => part[s]))];

    private Timeline TimelineOf(Tenor? tenor) =>
        tenor is not { } given ? book.Context.Timeline
        : timelines.TryGetValue(given, out var known) ? known
        : timelines[given] = book.Context.Timeline.ForTenor(given);

    /// <summary>A CDS's par spread, and how its legs and that spread move with the hazard between each pair of edges.</summary>
    private (double Spread, (double Protection, double Annuity)[] Legs, double[] OnSpread) Response(
        in PoolRow row,
        Timeline contract,
        double[] edges
    )
    {
        var grid =
            ReferenceEquals(contract, book.Context.Timeline) && edges.Length == 2 && row.Hazard.Knots.IsEmpty
                ? flat
                : book.Context.CreateCdsGrid(contract, [.. row.Hazard.Knots, .. edges.AsSpan(1)]);
        var integrated = Array.ConvertAll(grid.Times, row.Hazard.Integral);
        var (protection, annuity) = grid.Legs(integrated);
        var spread = annuity > 1e-12 ? row.Loss.Mean * protection / annuity : 0;
        var (legs, onSpread) = (
            new (double Protection, double Annuity)[edges.Length - 1],
            new double[edges.Length - 1]
        );
        for (var j = 0; j < legs.Length && annuity > 1e-12; j++)
        {
            legs[j] = grid.Slopes(integrated, edges[j], edges[j + 1]);
            legs[j].Protection *= row.Loss.Mean;
            onSpread[j] = (legs[j].Protection - (spread * legs[j].Annuity)) / annuity;
        }

        return (spread, legs, onSpread);
    }
}
