using Cdo.Functional.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Cdo.Properties;

/// <summary>Copulas that no published table covers, against closed forms and plain quadrature.</summary>
public class CopulaTests
{
    /// <summary>The oracle's own error in a par spread.</summary>
    private const double OracleErrorBp = 1e-9;

    /// <summary>Panels are 0.5 wide, so the jump in the random loading, at -1.5, falls on an edge.</summary>
    private static readonly GridNode[] NormalFactor = Oracle.NormalGrid(reach: 8, panels: 32);

    private static readonly Obligor[] Names = Oracle.Names(FourNames.Deal);

    /// <summary>The probability that a name with this threshold defaults, given the common factor.</summary>
    private delegate double ConditionalDefault(double threshold, double factor);

    /// <summary>Andersen and Sidenius: p(M) = Φ((c - a(M) M) / v), where v² = 1 - Var(a(M) M).</summary>
    [Fact]
    public void Random_factor_loadings_equal_enumeration()
    {
        var model = new RandomFactorLoading(0.15, 0.7, -1.5);
        static double Systematic(double m) => Math.Sqrt(m < -1.5 ? 0.7 : 0.15) * m;
        var mean = Oracle.Integrate(NormalFactor, Systematic);
        var meanSquare = Oracle.Integrate(NormalFactor, m => Math.Pow(Systematic(m), 2));
        var v = Math.Sqrt(1 - meanSquare + (mean * mean));

        AssertEqualsOneFactorModel(model, NormalFactor, (c, m) => Oracle.Phi((c - Systematic(m)) / v));
    }

    /// <summary>Each name takes its correlation independently, so p(M) is a mixture of two Gaussian ones.</summary>
    [Fact]
    public void Stochastic_correlation_equals_enumeration()
    {
        var model = new StochasticCorrelation(0.6) { AlternateCorrelation = 0.1, AlternateProbability = 0.7 };

        static double Mixture(double threshold, double factor)
        {
            var usual = Oracle.GaussianConditionalDefault(threshold, Math.Sqrt(0.6), factor);
            var alternate = Oracle.GaussianConditionalDefault(threshold, Math.Sqrt(0.1), factor);
            return (0.3 * usual) + (0.7 * alternate);
        }

        AssertEqualsOneFactorModel(model, NormalFactor, Mixture);
    }

    [Fact]
    public void The_systemic_state_mixes_in_the_perfectly_dependent_pool()
    {
        // The three prices are integrated on different nodes.
        const double LossError = 2e-7;
        var model = new StochasticCorrelation(0.6) { AlternateCorrelation = 0.1, AlternateProbability = 0.7 };

        var mixed = FourNames.Deal.WithModel(model with { SystemicProbability = 0.2 }).Prices();
        var neverSystemic = FourNames.Deal.WithModel(model).Prices();
        var alwaysSystemic = FourNames.Deal.WithModel(new Gaussian(1)).Prices();

        foreach (var (i, price) in mixed.Index())
        {
            var expected = (0.8 * neverSystemic[i].ExpectedLoss) + (0.2 * alwaysSystemic[i].ExpectedLoss);
            Near.Equal(expected, price.ExpectedLoss, LossError);
        }
    }

    /// <summary>
    /// A Laplace common factor and logistic noise, each of unit variance: p(M) = H((c - 0.6 M) / 0.8).
    /// </summary>
    [Fact]
    public void A_law_of_the_users_own_equals_enumeration()
    {
        static double LaplaceDensity(double x) => Math.Exp(-Math.Sqrt(2) * Math.Abs(x)) / Math.Sqrt(2);
        var logisticScale = Math.Sqrt(3) / Math.PI;
        var common = new UserLaw(LaplaceDensity);
        var idiosyncratic = new UserLaw(x => Logistic.PDF(0, logisticScale, x));
        var model = new FactorCopula(0.36, common, idiosyncratic);
        var laplaceFactor = Oracle.DensityGrid(LaplaceDensity, -20, 20, panels: 80);

        AssertEqualsOneFactorModel(model, laplaceFactor, (c, m) =>
            Logistic.CDF(0, logisticScale, (c - (0.6 * m)) / 0.8)
        );
    }

    [Fact]
    public void A_bad_law_is_an_error_and_not_an_exception()
    {
        Func<double, double>[] badDensities =
        [
            x => 2 * Normal.PDF(0, 1, x),
            _ => double.NaN,
            _ => 0,
            _ => -1,
            _ => throw new InvalidOperationException(),
            x => Math.Abs(x) < 1.7 ? 1 / 3.4 : 0,
        ];

        Assert.All(badDensities, density =>
        {
            var model = new FactorCopula(0.3, new UserLaw(density), new NormalLaw());
            var fault = FourNames.Deal.WithModel(model).Price().SingleFault();
            Assert.Equal("model.common", fault.Path);
        });
    }

    [Fact]
    public void Sectors_of_unequal_names_equal_enumeration()
    {
        var model = new SectorCopula(0.25, 0.61);

        AssertEqualsEnumeration(model, years => EnumerateTwoSectors(model, years));
    }

    /// <summary>
    /// The first default comes at the rate Λ = h + Σ (h_i - h), where h is the common shock's hazard. It is name i's
    /// own with probability (h_i - h) / Λ. Otherwise it is the common shock, which picks any name to be first.
    /// </summary>
    [Fact]
    public void A_common_shock_ranks_the_survivors_at_random()
    {
        // The factor's two states are exact, which leaves the integral over the time of default.
        const double PayoutError = 1e-8;
        const double CommonHazard = 0.015;
        var meanNotional = Names.Average(name => name.Notional);
        double Payout(Obligor name) => Oracle.LossOnDefault(name) / meanNotional;
        static double IdiosyncraticHazard(Obligor name) => name.Hazard() - CommonHazard;

        var firstDefaultRate = CommonHazard + Names.Sum(IdiosyncraticHazard);
        var idiosyncraticPayoutRate = Names.Sum(name => IdiosyncraticHazard(name) * Payout(name));
        var commonPayoutRate = CommonHazard * Names.Average(Payout);
        var meanPayout = (idiosyncraticPayoutRate + commonPayoutRate) / firstDefaultRate;
        var expected = meanPayout * Oracle.DefaultProbability(firstDefaultRate, FourNames.Years);

        var deal = FourNames.Deal.WithModel(new MarshallOlkin(CommonHazard)).WithProducts(new NthToDefault(1));

        Near.Equal(expected, deal.Prices()[0].ExpectedLoss, PayoutError);
    }

    [Fact]
    public void Kendalls_tau_is_as_Laurent_and_Gregory_print()
    {
        // They print two decimals. Their names have a spread of 80 bp and a recovery of 40%.
        const double PrintedRounding = 0.005;
        const double Hazard = 0.008 / 0.6;
        Near.Equal(0.19, new Gaussian(0.3).KendallsTau().Ok(), PrintedRounding);
        Near.Equal(0.08, new Clayton(0.17288).KendallsTau().Ok(), PrintedRounding);
        Near.Equal(0.33, new MarshallOlkin(0.006574).KendallsTau(Hazard, Hazard).Ok(), PrintedRounding);

        // (2 / π) arcsin(1 / 2) is exactly a third, at any degrees of freedom.
        Near.Equal(1.0 / 3, new StudentCopula(0.5, 6).KendallsTau().Ok(), 1e-15);
    }

    /// <summary>
    /// Given the global factor, the two sectors are independent. The first holds names 0 and 1, so it gives the two low
    /// bits of a set of defaults, and the second gives the two high bits.
    /// </summary>
    private static double[] EnumerateTwoSectors(SectorCopula model, double years)
    {
        var thresholds = Array.ConvertAll(Names, name => Oracle.GaussianThreshold(name.Hazard(), years));
        var probabilityOfSet = new double[1 << Names.Length];
        foreach (var global in NormalFactor)
        {
            var firstSector = EnumerateSector(model, thresholds[..2], global.X);
            var secondSector = EnumerateSector(model, thresholds[2..], global.X);
            for (var set = 0; set < probabilityOfSet.Length; set++)
                probabilityOfSet[set] += global.Weight * firstSector[set & 0b11] * secondSector[set >> 2];
        }

        return probabilityOfSet;
    }

    /// <summary>
    /// With G the global factor and S the sector's, p = Φ((c - √inter G - √(intra - inter) S) / √(1 - intra)).
    /// </summary>
    private static double[] EnumerateSector(SectorCopula model, double[] thresholds, double globalFactor)
    {
        var globalPart = Math.Sqrt(model.InterSector) * globalFactor;
        var sectorLoading = Math.Sqrt(model.IntraSector - model.InterSector);
        var noise = Math.Sqrt(1 - model.IntraSector);

        return EnumerateOneFactor(NormalFactor, thresholds, (c, sectorFactor) =>
            Oracle.Phi((c - globalPart - (sectorLoading * sectorFactor)) / noise)
        );
    }

    private static double[] EnumerateOneFactor(GridNode[] factor, double[] thresholds, ConditionalDefault conditional)
    {
        Scenario CreateScenario(GridNode node) =>
            new(node.Weight, Array.ConvertAll(thresholds, threshold => conditional(threshold, node.X)));

        return Oracle.EnumerateDefaults(Array.ConvertAll(factor, CreateScenario));
    }

    /// <summary>The threshold c at which E[p(M)] is the name's default probability.</summary>
    private static double SolveThreshold(GridNode[] factor, ConditionalDefault conditional, double defaultProbability)
    {
        double Excess(double c) => Oracle.Integrate(factor, m => conditional(c, m)) - defaultProbability;
        return Brent.FindRoot(Excess, lowerBound: -10, upperBound: 10, accuracy: 1e-13);
    }

    private static void AssertEqualsOneFactorModel(Copula model, GridNode[] factor, ConditionalDefault conditional)
    {
        double[] EnumerateAt(double years)
        {
            var probabilities = Names.Select(name => Oracle.DefaultProbability(name.Hazard(), years));
            var thresholds = probabilities.Select(probability => SolveThreshold(factor, conditional, probability));
            return EnumerateOneFactor(factor, [.. thresholds], conditional);
        }

        AssertEqualsEnumeration(model, EnumerateAt);
    }

    private static void AssertEqualsEnumeration(Copula model, Func<double, double[]> enumerateDefaultsAt)
    {
        var expectedBp = Oracle.TrancheSpreadsBp(FourNames.Deal, enumerateDefaultsAt);

        var prices = FourNames.Deal.WithModel(model).Prices();

        foreach (var (i, spreadBp) in expectedBp.Index())
            Near.Equal(spreadBp, prices[i].ParSpreadBp, prices[i].ErrorBp + OracleErrorBp);
    }

    /// <summary>A factor's law, as a user would write it: by its density alone.</summary>
    private sealed record UserLaw(Func<double, double> Function) : FactorLaw
    {
        protected internal override double Density(double x) => Function(x);
    }
}
