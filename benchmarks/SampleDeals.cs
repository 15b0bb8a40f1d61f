using Cdo.Functional.Simulation;
using Cdo.Validation;

namespace Cdo.Benchmarks;

/// <summary>The deals that the benchmarks start from. Each use builds its deal anew.</summary>
internal static class SampleDeals
{
    /// <summary>As in CDX and iTraxx.</summary>
    public const int IndexNames = 125;

    private static readonly double[] Strikes = [0, 0.03, 0.07, 0.10, 0.15, 0.30, 1];

    /// <summary>The deal that quantlib_w1.cpp prices too.</summary>
    public static Deal W1 => CreateIndex(IndexNames);

    /// <summary>Duffie and Gârleanu's base case, with their senior and mezzanine notes.</summary>
    public static Deal CashCdo =>
        new()
        {
            Portfolio = new([new Obligor { Count = 100, Recovery = new UniformRecovery() }]),
            Discount = DiscountCurve.Flat(0.06),
            Schedule = PaymentSchedule.Regular(10),
            Model = DuffieGarleanu.BaseCase,
            Method = new MonteCarlo { Paths = 10_000 },
            Products = [new CashflowCdo([new Note(92.5), new Note(5)]) { Waterfall = Waterfall.Uniform }],
        };

    /// <summary>Six tranches on names with spreads from 20 to 300 bp.</summary>
    public static Deal CreateIndex(int nameCount)
    {
        // hazard = spread / (1 - recovery), at a recovery of 40%.
        var hazards = Enumerable.Range(0, nameCount).Select(i => IndexSpreadBp(i, nameCount) * 1e-4 / 0.6);
        var tranches = Strikes.Zip(Strikes.Skip(1), (attach, detach) => new Tranche(attach, detach));
        return new Deal
        {
            Portfolio = new([.. hazards.Select(hazard => new Obligor { Credit = CreditCurve.Flat(hazard) })]),
            Discount = DiscountCurve.Flat(0.03),
            Schedule = PaymentSchedule.Regular(5),
            Conventions = new() { RecoveryWriteDown = false },
            Model = new Gaussian(0.3),
            Products = [.. tranches],
        };
    }

    /// <summary>Name i of n has 20 + 280 (i / (n - 1))² bp, as in quantlib_w1.cpp.</summary>
    public static double IndexSpreadBp(int i, int nameCount) => 20 + (280 * Math.Pow(i / (nameCount - 1.0), 2));

    public static Deal CreateSimulated(int paths) => W1 with { Method = new MonteCarlo { Paths = paths } };

    /// <summary>
    /// W1's tranches under the market's conventions, on 125 names quoted by spreads of their own. The spreads are
    /// log-uniform from 20 to 400 bp, and the correlation is uniform from 0.15 to 0.45.
    /// </summary>
    public static Deal CreateBespoke(int seed)
    {
        var random = new Random(seed);
        var names = new Obligor[IndexNames];
        for (var i = 0; i < names.Length; i++)
        {
            var spreadBp = 20 * Math.Pow(20, random.NextDouble());
            names[i] = new Obligor { Notional = 1e7, Credit = new ParSpread(spreadBp) };
        }

        var correlation = 0.15 + (0.3 * random.NextDouble());
        return W1 with
        {
            Portfolio = new([.. names]),
            Conventions = Conventions.Standard,
            Model = new Gaussian(correlation),
        };
    }

    /// <summary>W1's tranches under the market's conventions, on loans of which no two are alike.</summary>
    public static Deal CreateLoans(int count) =>
        W1 with
        {
            Portfolio = new([.. Enumerable.Range(1, count).Select(CreateLoan)]),
            Conventions = Conventions.Standard,
        };

    /// <summary>
    /// The fractional part of i √prime. Such an irrational rotation covers 0 to 1 evenly and never repeats, and those
    /// of different primes are unrelated.
    /// </summary>
    public static double Scatter(int i, int prime) => i * Math.Sqrt(prime) % 1;

    /// <summary>Sizes range over 150 to 1, recoveries from 20% to 70%, and hazards from 0.2% to 6.6%.</summary>
    private static Obligor CreateLoan(int i) =>
        new()
        {
            Notional = 1e4 * Math.Exp(5 * Scatter(i, prime: 2)),
            Recovery = 0.2 + (0.5 * Scatter(i, prime: 3)),
            Credit = CreditCurve.Flat(0.002 * Math.Exp(3.5 * Scatter(i, prime: 5))),
        };
}
