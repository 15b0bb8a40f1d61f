using Cdo.Functional.Models;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>The equity of a mortgage pool: Neier (2009), chapter 4, by the thesis's own method or by the sound one.</summary>
internal sealed class MortgagePool
{
    private readonly MortgageCdo product;
    private readonly Collateral collateral;
    private readonly double expectedDefaults;
    private readonly int equityLoans;
    private readonly double loan;

    public MortgagePool(MortgageCdo product, Collateral collateral)
    {
        (this.product, this.collateral, loan) = (product, collateral, collateral.Notional / collateral.Pool.Names);
        expectedDefaults = collateral.Pool.Names * Cumulative(collateral.Terms.Length - 1);
        equityLoans = product.EquityLoans ?? Math.Max(1, (int)Math.Ceiling(expectedDefaults - 1e-9));
    }

    private bool AsPublished => product.Method == MortgageMethod.AsPublished;

    public MortgagePrice Price(Func<DefaultSampler> samplers, MonteCarlo settings, Call execution)
    {
        var moments = new TallyLayout(3);
        (double Yield, double Error) Read(PathTally tally)
        {
            var sample = new PathStatistics(tally, moments);
            var notional = Math.Max(1e-12, sample.Mean(1));
            var ratio = sample.Mean(0) / notional;
            return AsPublished
                ? (sample.Mean(2), sample.Error(2))
                : (ratio, Math.Sqrt(PathStatistics.Variance(sample.Covariance, 1, -ratio)) / notional);
        }

        var all = Simulator.Run(
            settings,
            1,
            moments,
            () => new Payoff(this, new(collateral, samplers(), settings, false)),
            tally => 1e4 * Read(tally).Error,
            execution
        );
        return new MortgagePrice
        {
            Id = product.Id,
            ExpectedDefaults = expectedDefaults,
            EquityLoans = equityLoans,
            BreakEvenYield = Read(all).Yield,
            ErrorBp = 1e4 * Read(all).Error,
            Paths = all.Paths,
        };
    }

    public MortgageLedger Ledger(AssetDefault[] defaults)
    {
        var (terms, names) = (collateral.Terms, collateral.Pool.Obligors);
        var (losses, counts, notionals) = (new double[terms.Length], new int[terms.Length], new double[terms.Length]);
        Legs(defaults, losses, counts, notionals);

        // The thesis rounds each payment to cents.
        double Payment(int row, int k) =>
            names[row].Defaulted ? 0
            : collateral.ByRow[row][k] is var due && AsPublished ? Math.Round(due.Interest + due.Principal, 2)
            : due.Interest + due.Principal;
        return new([
            .. terms.Select(
                (term, k) =>
                {
                    collateral.Pool.Meter.Spend((150.0 * names.Count) + (30.0 * defaults.Length));
                    var payments =
                        names.Select((name, row) => name.Count * Payment(row, k)).Sum()
                        - defaults.Where(one => collateral.PeriodOf(one.Time) <= k).Sum(one => Payment(one.Row, k));
                    return new MortgageEntry
                    {
                        Years = term.End,
                        Date = collateral.PaymentDate(k),
                        DefaultProbability = Mean(hazard =>
                            1 - Math.Exp((k == 0 ? 0 : hazard.Integral(terms[k - 1].End)) - hazard.Integral(term.End))
                        ),
                        CumulativeDefaultProbability = Cumulative(k),
                        Defaults = counts[..(k + 1)].Sum(),
                        Payments = Math.Max(0, payments),
                        DiscountedPayments = Math.Max(0, payments) * term.Discount,
                        Losses = losses[k],
                        EquityNotional = notionals[k],
                    };
                }
            ),
        ]);
    }

    private double Mean(Func<Market.RateCurve, double> of) =>
        collateral.Pool.Rows.ToArray().Sum(row => row.Count * of(row.Hazard)) / collateral.Pool.Names;

    private double Cumulative(int period) => Mean(hazard => 1 - hazard.Factor(collateral.Terms[period].End));

    /// <summary>Equity's losses, and its discounted notional times years, on one path. It fills the three buffers by period.</summary>
    private (double Lost, double Annuity) Legs(
        ReadOnlySpan<AssetDefault> defaults,
        double[] losses,
        int[] counts,
        double[] notionals
    )
    {
        var terms = collateral.Terms;
        Array.Clear(losses);
        Array.Clear(counts);
        foreach (var (row, time, recovery) in defaults)
        {
            if (collateral.PeriodOf(time) is var k && k < terms.Length)
                (losses[k], counts[k]) = (
                    losses[k]
                        + (
                            AsPublished
                                ? collateral.Owed(row, 0) * (1 - (recovery * terms[k].Discount))
                                : collateral.Owed(row, k) * (1 - recovery)
                        ),
                    counts[k] + 1
                );
        }

        double lost = 0,
            annuity = 0,
            left = equityLoans * loan;
        for (var k = 0; k < terms.Length; k++)
        {
            var gone = Math.Min(left, AsPublished ? counts[k] * loan : losses[k]);
            (lost, notionals[k]) = (lost + (AsPublished ? losses[k] : gone * terms[k].Discount), left -= gone);
            annuity += left * terms[k].Accrual * terms[k].Discount;
        }

        return (lost, annuity);
    }

    private sealed class Payoff(MortgagePool pool, CashPaths paths) : IPayoff
    {
        private readonly double[] losses = new double[paths.Periods.Length];
        private readonly double[] notionals = new double[paths.Periods.Length];
        private readonly int[] counts = new int[paths.Periods.Length];

        public void Add(long path, Span<double> figures)
        {
            paths.Work.Add(4 * losses.Length);

            // A ratio has no meaning on a path where equity goes in the first period, so it counts as one period's worth of one loan.
            var ((lost, annuity), unit) = (
                pool.Legs(paths.Defaults(path), losses, counts, notionals),
                Math.Max(pool.collateral.Notional, pool.equityLoans * pool.loan)
            );
            (figures[0], figures[1]) = (figures[0] + (lost / unit), figures[1] + (annuity / unit));
            figures[2] += pool.AsPublished
                ? Math.Min(100, lost / Math.Max(annuity, pool.loan * pool.collateral.Terms[0].Accrual))
                : 0;
        }
    }
}
