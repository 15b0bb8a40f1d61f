using Cdo.Functional.Market;

namespace Cdo.Functional.Calibration;

/// <summary>
/// Turns CDS quotes into hazard rates. It keeps the contracts that it has laid out, since most names quote the same
/// tenors, so it serves one thread.
/// </summary>
internal sealed class CurveBootstrapper(CdsPricer pricer, WorkMeter meter)
{
    /// <summary>The hazard is about spread / loss. A guess half as high again brackets it at the first try.</summary>
    private const double GuessPerBp = 1.5e-4;

    /// <summary>Keeps that guess finite for a name that loses nothing.</summary>
    private const double LeastLossInGuess = 1e-3;

    private readonly Dictionary<string, CdsGrid[]> contractsByTenors = [];

    /// <summary>The hazards that reprice each quote in turn, shortest first, flat between their maturities.</summary>
    public Fin<CreditCurve> Bootstrap(CdsTerms[] quotes, double lossGivenDefault)
    {
        var contracts = ContractsFor(quotes);
        var maturities = Array.ConvertAll(contracts, contract => contract.Times[^1]);
        var hazards = new double[quotes.Length];
        for (var i = 0; i < quotes.Length; i++)
        {
            // The hazard still to be found is zero here, so this curve holds the earlier pieces alone.
            var earlier = new RateCurve(maturities.AsSpan(0, i + 1), hazards.AsSpan(0, i + 1));
            var start = i == 0 ? 0 : maturities[i - 1];
            if (
                SolvePiece(quotes[i], contracts[i], earlier, start, lossGivenDefault)
                    .Failed(out hazards[i], out var error)
            )
                return error;
        }

        if (hazards is [var flat])
            return new FlatHazard(flat);

        return new PiecewiseHazard([.. maturities.Zip(hazards, (years, hazard) => new HazardPoint(years, hazard))]);
    }

    /// <summary>
    /// The hazard from <paramref name="start"/> on that makes one quote fair, given the curve before then.
    /// </summary>
    private Fin<double> SolvePiece(
        CdsTerms quote,
        CdsGrid contract,
        RateCurve earlier,
        double start,
        double lossGivenDefault
    )
    {
        var times = contract.Times;
        var integratedEarlier = Array.ConvertAll(times, earlier.IntegralTo);
        var integrated = new double[times.Length];

        double BuyersValue(double hazard)
        {
            for (var k = 0; k < integrated.Length; k++)
                integrated[k] = integratedEarlier[k] + (hazard * Math.Max(0, times[k] - start));

            var legs = contract.PriceLegs(integrated, meter);
            var premium = quote.RunningBp * BasisPoints.One * legs.Annuity;
            var upfront = quote.Upfront * contract.Weights.Settlement.Discount;
            return (lossGivenDefault * legs.Protection) - premium - upfront;
        }

        var guess = GuessPerBp * quote.RunningBp / Math.Max(lossGivenDefault, LeastLossInGuess);
        return HazardSolver.Solve(BuyersValue, guess, Limits.Hazard.High, quote);
    }

    /// <summary>The contract of each quote, for a hazard that changes only at their maturities.</summary>
    private CdsGrid[] ContractsFor(CdsTerms[] quotes)
    {
        // One character for each tenor, whose code is its months, makes a cheap key.
        var tenors = string.Concat(quotes.Select(quote => (char)(quote.Tenor?.Months ?? 0)));
        if (contractsByTenors.TryGetValue(tenors, out var known))
            return known;

        var timelines = Array.ConvertAll(quotes, quote => pricer.ContractFor(quote.Tenor));
        var maturities = Array.ConvertAll(timelines, timeline => timeline.Maturity);
        var contracts = Array.ConvertAll(timelines, timeline => pricer.CreateGrid(timeline, maturities, meter));
        contractsByTenors[tenors] = contracts;
        return contracts;
    }
}
