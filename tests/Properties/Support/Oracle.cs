using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace Cdo.Properties;

/// <summary>
/// A slow, plain pricer that shares no code with the library. It integrates the factor on a fixed fine grid, and lists
/// every set of defaults. A set is an integer whose bit i is 1 if name i has defaulted. Hazards, recoveries and rates
/// must be flat. This part finds the law of the defaults, and the other turns it into spreads.
/// </summary>
internal static partial class Oracle
{
    private static readonly GaussLegendreRule UnitRule = new(0, 1, order: 10);

    /// <summary>A normal factor lies beyond ±8 with a probability of 1e-15.</summary>
    private static readonly GridNode[] GaussianFactor = NormalGrid(reach: 8, panels: 50);

    /// <summary>Φ, the standard normal distribution function.</summary>
    public static double Phi(double z) => Normal.CDF(0, 1, z);

    public static double InversePhi(double probability) => Normal.InvCDF(0, 1, probability);

    /// <summary>Ten Gauss-Legendre nodes on each of a number of equal panels.</summary>
    public static IEnumerable<GridNode> Grid(double low, double high, int panels) =>
        from panel in Enumerable.Range(0, panels)
        from i in Enumerable.Range(0, UnitRule.Order)
        let x = low + ((high - low) * (panel + UnitRule.Abscissas[i]) / panels)
        select new GridNode(x, (high - low) * UnitRule.Weights[i] / panels);

    /// <summary>The same with each weight multiplied by a density, so that a weighted sum is an expectation.</summary>
    public static GridNode[] DensityGrid(Func<double, double> density, double low, double high, int panels) =>
        [.. Grid(low, high, panels).Select(node => node with { Weight = node.Weight * density(node.X) })];

    public static GridNode[] NormalGrid(double reach, int panels) =>
        DensityGrid(x => Normal.PDF(0, 1, x), -reach, reach, panels);

    public static double Integrate(IEnumerable<GridNode> grid, Func<double, double> integrand) =>
        grid.Sum(node => node.Weight * integrand(node.X));

    /// <summary>One entry for each name: a row of n names appears n times.</summary>
    public static Obligor[] Names(Deal deal) =>
        [.. deal.Portfolio.Names.SelectMany(name => Enumerable.Repeat(name, name.Count))];

    public static double TotalNotional(Deal deal) => deal.Portfolio.Names.Sum(name => name.Count * name.Notional);

    public static double RecoveryRate(Obligor name) => ((FixedRecovery)name.Recovery).Rate;

    /// <summary>N (1 - R), in money.</summary>
    public static double LossOnDefault(Obligor name) => name.Notional * (1 - RecoveryRate(name));

    /// <summary>N R, in money.</summary>
    public static double RecoveredOnDefault(Obligor name) => name.Notional * RecoveryRate(name);

    /// <summary>P = 1 - exp(-h t).</summary>
    public static double DefaultProbability(double hazard, double years) => 1 - Math.Exp(-hazard * years);

    /// <summary>
    /// Under the Gaussian copula a name defaults if a M + √(1 - a²) Z is below its threshold c, so
    /// p(M) = Φ((c - a M) / √(1 - a²)): Cao et al. (2007), eq. 8.
    /// </summary>
    public static double GaussianConditionalDefault(double threshold, double loading, double factor) =>
        Phi((threshold - (loading * factor)) / Math.Sqrt(1 - (loading * loading)));

    /// <summary>c = Φ⁻¹(P).</summary>
    public static double GaussianThreshold(double hazard, double years) =>
        InversePhi(DefaultProbability(hazard, years));

    /// <summary>The scenarios of a deal's Gaussian copula at a time. They have the same weights at all times.</summary>
    public static Scenario[] GaussianScenarios(Deal deal, double years)
    {
        var names = Names(deal);
        var commonLoading = Math.Sqrt(((Gaussian)deal.Model).Correlation);
        var loadings = Array.ConvertAll(names, name => name.Loading ?? commonLoading);
        var thresholds = Array.ConvertAll(names, name => GaussianThreshold(name.Hazard(), years));

        double[] Condition(double factor) =>
            [.. thresholds.Select((threshold, i) => GaussianConditionalDefault(threshold, loadings[i], factor))];

        return Array.ConvertAll(GaussianFactor, node => new Scenario(node.Weight, Condition(node.X)));
    }

    public static bool HasDefaulted(int set, int name) => ((set >> name) & 1) == 1;

    /// <summary>For independent names, P(S) = Π p_i over the names in S, times Π (1 - p_i) over the others.</summary>
    public static double[] EnumerateIndependentDefaults(double[] defaultProbabilities)
    {
        var probabilityOfSet = new double[1 << defaultProbabilities.Length];
        probabilityOfSet[0] = 1;
        for (var name = 0; name < defaultProbabilities.Length; name++)
        {
            // Each set of the earlier names becomes two: one with this name, and one without.
            var bit = 1 << name;
            for (var set = 0; set < bit; set++)
            {
                probabilityOfSet[set | bit] = probabilityOfSet[set] * defaultProbabilities[name];
                probabilityOfSet[set] *= 1 - defaultProbabilities[name];
            }
        }

        return probabilityOfSet;
    }

    /// <summary>The probability of each set of defaults: P(S) = Σ weight × P(S | scenario).</summary>
    public static double[] EnumerateDefaults(Scenario[] scenarios)
    {
        var probabilityOfSet = new double[1 << scenarios[0].DefaultProbabilities.Length];
        foreach (var scenario in scenarios)
        {
            var conditional = EnumerateIndependentDefaults(scenario.DefaultProbabilities);
            for (var set = 0; set < conditional.Length; set++)
                probabilityOfSet[set] += scenario.Weight * conditional[set];
        }

        return probabilityOfSet;
    }

    public static double[] EnumerateGaussianDefaults(Deal deal, double years) =>
        EnumerateDefaults(GaussianScenarios(deal, years));

    /// <summary>E[payoff] = Σ P(S) payoff(S).</summary>
    public static double Expect(double[] probabilityOfSet, Func<int, double> payoff) =>
        probabilityOfSet.Select((probability, set) => probability * payoff(set)).Sum();

    /// <summary>The sum of an amount over the names of a set, as a share of the notional of all the names.</summary>
    public static double ShareOfPool(Obligor[] names, int set, Func<Obligor, double> amount)
    {
        var inSet = names.Where((_, i) => HasDefaulted(set, i)).Sum(amount);
        return inSet / names.Sum(name => name.Notional);
    }
}
