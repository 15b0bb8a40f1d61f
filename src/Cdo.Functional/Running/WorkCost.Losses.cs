namespace Cdo.Functional;

// The costs of loss distributions. A block is eight scenarios, and a row is a group of equal names.
// A member whose name ends in Table counts numbers held, and any other counts steps.
internal static partial class WorkCost
{
    // Exposures and lattices.

    public const double LatticeContinuousStep = 1000;

    public const double LatticeNoiseOfPooledRow = 30;

    public static double ExposureByRow(int rows) => 2000 + (30.0 * rows);

    public static double LatticeWorkForecast(int rows) => 10.0 * rows;

    public static double LatticeRow(int tiers) => 100 + (100 * tiers);

    public static double LatticeOutcomes(int outcomes) => 50 * outcomes;

    public static double LatticeNoiseOfRow(int lossSteps) => 40 + (30 * lossSteps);

    // The integral over the factors.

    public static double LayerEstimateTable(int layers, int dates) => 3.0 * layers * dates;

    public static double FactorIntegratorSetUp(int rows) => 1000 + (50.0 * rows);

    public static double FactorScenariosSetUp(int rows, int layers) => 100 + (10 * rows) + (30 * layers);

    public static double FactorBlock(int rows, int layers) => 100 + (6 * rows) + (10 * layers);

    public static double KinkSearchBlock(int rows) => 50 + (6 * rows);

    public static double FactorStateTable(int known, int lanes, int blocks, int rows) =>
        (known + (2.0 * lanes * blocks)) * rows;

    public static double FactorStateBlock(int rows) => 100.0 * rows;

    public static double LossDistributionTable(int topBucket, int dates) => 2 * (topBucket + 1.0) * dates;

    public static double TailShareBlock(int rows) => 20.0 * rows;

    // Conditional distributions.

    public const double ClusterBlockWithoutLoss = 20;

    public static double RecursionConvolverSetUp(int rows) => 5.0 * rows;

    public static double PooledNamesProjection(int rows, int buckets) => (4 * rows) + (40 * buckets);

    public static double CharacteristicFunctionOfRow(int frequencies, int lossSteps, int names) =>
        100 + (frequencies * (3.0 + lossSteps + (3 * Math.Log2(names))));

    public static double ClusterDistributionTable(int lanes, int topBucket, int clusters) =>
        2.0 * lanes * (topBucket + 100) * clusters;

    public static double ClusterSetUp(int buckets) => buckets;

    public static double ClusterBlock(int rows) => 50 + (6 * rows);

    public static double ClusterLane(int rows, int highestBucket) => 300 + (10 * rows) + (3 * highestBucket);

    // Slopes.

    public static double LayerSlopeTable(int copies, int lanes, int rows, int strikes) =>
        (double)copies * lanes * rows * strikes;

    public static double LayerSlopeBlock(int rows, int strikes) => rows * (6.0 + strikes);

    public static double LayerSlopesOfRow(int strikes, int layers) => 5 + (3 * (strikes + layers));

    public static double PrefixDistributionTable(int lanes, int buckets) => 2.0 * lanes * buckets;

    public static double AdjointSuffixPass(int buckets, int lossSteps) => (10.0 + buckets) * lossSteps;

    public static double AdjointOfRow(double suffixPass, int prefixBuckets, int strikes, int tiers) =>
        (suffixPass + ((5.0 + prefixBuckets) * strikes)) * tiers;

    public static double AdjointOfFourNames(int suffixBuckets, int prefixBuckets, int strikes) =>
        suffixBuckets + ((10.0 + prefixBuckets) * strikes);

    public static double AdjointOfPooledNames(int buckets, int rows) => (3.0 * buckets) + (10.0 * rows);

    public static double AdjointOfClusterBlock(int rows, int responses) => 100 + (15 * rows) + (2 * responses);

    // Baskets.

    public static double BasketPayoutsByRow(int rows) => 20.0 * rows;

    public static double BasketPayoutTable(int distinctPayouts, int rows) => (double)distinctPayouts * rows;

    public static double BasketRankTable(int highestRank) => 100.0 * highestRank;

    public static double BasketPayoutRateOfRow(int claims, int ranksOfClaim) => 50 + (3.0 * claims * ranksOfClaim);

    public static double BasketEdgesAfterKnot(int rows) => 200 + (20.0 * rows);

    // Base correlation.

    public static double BaseLayerDuals(int layers, int dates) => 100.0 * layers * dates;

    public static double BaseStrikeInterpolation(int dates) => 2000 * dates;

    public static double BaseTrancheDuals(int dates) => 1000 * dates;
}
