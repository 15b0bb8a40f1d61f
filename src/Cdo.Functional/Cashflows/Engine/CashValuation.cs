using Cdo.Functional.Models;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>Runs a waterfall over simulated paths, for several sets of note rates at once.</summary>
internal sealed class CashValuation(
    CashflowCdo deal,
    Collateral collateral,
    Func<DefaultSampler> samplers,
    MonteCarlo settings,
    Call execution
)
{
    /// <summary>Value, loss, any loss and life for each note; then equity's value, its value and duration at a yield, and the fees.</summary>
    private readonly TallyLayout moments = new((4 * deal.Notes.Count) + 4);

    /// <summary>No path is worth much more than this, which keeps the tally's figures near 1.</summary>
    private readonly double unit =
        collateral
            .ByRow.Select(
                (periods, row) =>
                    collateral.Pool.Obligors[row].Count * periods.Sum(period => period.Interest + period.Principal)
            )
            .Sum() * Math.Max(1, collateral.Terms.Max(term => term.Discount));

    /// <summary>The collateral's cash on the first paths, up to 170 MB of it, since drawing a path costs more than its waterfall.</summary>
    private readonly CollateralCash[] kept = GC.AllocateUninitializedArray<CollateralCash>(
        KeptPaths(deal, collateral, settings) * collateral.Terms.Length
    );
    private readonly bool[] drawn = new bool[KeptPaths(deal, collateral, settings)];

    /// <summary>The money that a figure of 1 stands for.</summary>
    public double Unit => unit;

    /// <summary>The work of the waterfall on one path, at one set of rates.</summary>
    public double FoldSteps { get; } =
        collateral.Terms.Length
        * (20.0 + (12 * deal.Notes.Count) + (deal.Waterfall.RiskyReinvestment ? collateral.Terms.Length : 0));

    public CashflowCdo Deal => deal;

    public Collateral Collateral => collateral;

    public CashPaths NewPaths() => new(collateral, samplers(), settings, deal.Waterfall.RiskyReinvestment);

    /// <param name="rates">Sets of rates, each with one for every note.</param>
    /// <param name="yield">The continuous rate at which equity's cash is discounted for its rate of return.</param>
    /// <param name="batches">How many batches of paths.</param>
    public PathStatistics[] Run(double[][] rates, double yield, long batches)
    {
        var tally = Simulator.Range(
            settings.Seed,
            0,
            batches,
            rates.Length,
            moments,
            () => new Payoff(this, rates, yield),
            execution
        );
        return [.. rates.Select((_, i) => new PathStatistics(tally, moments, i))];
    }

    private static int KeptPaths(CashflowCdo deal, Collateral collateral, MonteCarlo settings) =>
        deal.Waterfall.RiskyReinvestment
            ? 0
            : (int)Math.Min(settings.Batches * MonteCarlo.Batch, 4_200_000 / collateral.Terms.Length);

    private sealed class Payoff(CashValuation of, double[][] rates, double yield) : IPayoff
    {
        private readonly CashPaths paths = of.NewPaths();
        private readonly WaterfallFold fold = new(of.Deal, of.Collateral);
        private readonly double[] atYield = Array.ConvertAll(of.Collateral.Terms, term => Math.Exp(-yield * term.End));

        public void Add(long path, Span<double> figures)
        {
            var periods = Cash(path);
            var (terms, notes) = (of.Collateral.Terms, of.Deal.Notes);
            for (var i = 0; i < rates.Length; i++)
            {
                var own = figures.Slice(i * of.moments.Size, of.moments.Size);
                paths.Work.Add(of.FoldSteps);
                fold.Run(periods, paths.Vintages, rates[i]);
                for (var j = 0; j < notes.Count; j++)
                {
                    var loss = 1 - (fold.Totals[j].AtOwnRate / notes[j].Principal) is > 1e-9 and var shortfall
                        ? shortfall
                        : 0;
                    own[4 * j] += fold.Totals[j].Value / of.unit;
                    own[(4 * j) + 1] += loss;
                    own[(4 * j) + 2] += loss > 0 ? 1 : 0;
                    own[(4 * j) + 3] += fold.Totals[j].PrincipalYears / notes[j].Principal / terms[^1].End;
                }

                double value = 0,
                    worth = 0,
                    timed = 0;
                for (var k = 0; k < terms.Length; k++)
                    (value, worth, timed) = (
                        value + (fold.Equity[k] * terms[k].Discount),
                        worth + (fold.Equity[k] * atYield[k]),
                        timed + (fold.Equity[k] * atYield[k] * terms[k].End)
                    );
                (own[^4], own[^3], own[^2], own[^1]) = (
                    own[^4] + (value / of.unit),
                    own[^3] + (worth / of.unit),
                    own[^2] + (timed / of.unit / terms[^1].End),
                    own[^1] + (fold.Fees / of.unit)
                );
            }
        }

        private ReadOnlySpan<CollateralCash> Cash(long path)
        {
            if (path >= of.drawn.Length)
                return paths.Collect(paths.Defaults(path));

            var kept = of.kept.AsSpan((int)path * paths.Periods.Length, paths.Periods.Length);
            if (!of.drawn[path])
                paths.Collect(paths.Defaults(path)).CopyTo(kept);
            of.drawn[path] = true;
            return kept;
        }
    }
}
