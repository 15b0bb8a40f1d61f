namespace Cdo.Functional;

/// <summary>
/// What each piece of work costs, in steps of about a nanosecond, and how many numbers each large table holds. The
/// coefficients are rough. They decide when a call is refused and how soon it notices a cancellation, never a result.
/// </summary>
internal static class WorkCost
{
    // Loops, tables and validation

    public const double LoopItem = 100;

    /// <summary>Half the plain forecast, so that work which would fit is not refused on a few slow items.</summary>
    public static double RestOfLoop(double costOfItem, int itemsLeft) => costOfItem * itemsLeft / 2;

    /// <summary>A step for each byte.</summary>
    public static double Table(double numbers) => sizeof(double) * numbers;

    public static double ValidateEntries(int entries) => 50 * entries;

    // Kernels

    public const double SkipEmptyBucket = 1;
    public const double RootOfUnity = 30;
    public const double FourierSwap = 5;

    public static double RecursionPass(int width, int lossSteps) => 10 + (width * (lossSteps + 1.0) / 2);

    public static double ConditionalRecursionPass(int width, int lossSteps) => (40.0 + width) * lossSteps;

    /// <summary>A whole number, so that the hottest loop can total it in an integer.</summary>
    public static int FourNameRecursionPass(int width) => 10 + width;

    public static double BinomialProbabilities(int terms) => 200 + (5 * terms);

    public static double ConvolveBucket(int terms) => 2 + terms;

    public static double FourierRound(int length) => 3 * length;

    /// <summary>A step for each byte.</summary>
    public static double ClearScratch(int vectors) => 64 * vectors;

    // Numerics

    public const double DensitySample = 100;
    public const double StartQuantilesOfSum = 1000;

    /// <summary>One point of a quantile table, which may be a whole integral over the factor.</summary>
    public const double QuantileTablePoint = 3000;

    public static double LayQuadraturePanel(int steepRegions) => 20 + (4 * steepRegions);

    public static double CholeskyRow(int row) => row * (10 + (row / 8.0));

    public static double HouseholderReflection(int rowsLeft, int size) => rowsLeft * (100.0 + size);

    public static double ShiftedQrStep(int rotations, int size) => rotations * (40 + (size / 3.0));

    public static double DotProductsOfRow(int rows, int columns) => rows * (20 + (columns / 4.0));

    // Market

    /// <summary>One trial of a par instrument's zero rate, which rebuilds the curve and discounts each date.</summary>
    public static double ParCurveTrial(int dates, int curvePoints) => 100 * (dates + curvePoints);

    public static double CdsGridLayout(int periods, int knots) => 100.0 * (periods + knots);

    public static double CdsLegsByPeriod(int periods) => 20 + (3 * periods);

    public static double CdsLegsByInterval(int intervals) => 20 + (20 * intervals);

    // Products

    /// <summary>One row of a portfolio, with the outcomes of its discrete recovery if it has one.</summary>
    public static double PoolObligor(int recoveryOutcomes) => 100 + (100 * recoveryOutcomes);

    public static double PoolHazardCurve(int knots) => 50 * knots;

    public static double PoolDefaultProbabilities(int rows) => 10.0 * rows;

    public static double CollectObligorIds(int rows) => 100.0 * rows;

    public static double CountNamesForRank(int rows) => 20.0 * rows;

    // Models

    /// <summary>One point of the credit curve that the affine model supplies.</summary>
    public const double AffineCurvePoint = 600;

    /// <summary>One coefficient of the cosine series of the integrated common intensity.</summary>
    public const double AffineCosineTerm = 400;

    /// <summary>Setting up the latent variable of one loading, under random factor loadings.</summary>
    public const double RandomLoadingSetUp = 1000;

    /// <summary>One node of the Student copula's scale, which takes a root.</summary>
    public const double StudentScaleNode = 1500;

    /// <summary>One name's default threshold at the horizon.</summary>
    public const double LatentThreshold = 50;

    /// <summary>The weight of one name's noise in its latent variable.</summary>
    public const double LatentNoiseWeight = 10;

    /// <summary>One quantile or probability from the table of a law that is not normal.</summary>
    public const double LatentTableLookUp = 50;

    /// <summary>Eight densities of a latent variable whose noise is normal.</summary>
    public const double LatentNormalDensities = 20;

    /// <summary>Eight densities of a latent variable whose noise has a table.</summary>
    public const double LatentTabulatedDensities = 800;

    /// <summary>One step of one name's path, under a structural model with normal increments.</summary>
    public const double StructuralNormalStep = 10;

    /// <summary>The same, with increments from a table.</summary>
    public const double StructuralTabulatedStep = 50;

    public static double CorrelationMatrixRow(int entries) => 20 * entries;

    /// <summary>Listing the names of one row of the portfolio for a sampler.</summary>
    public static double SamplerNames(int names) => 20 + (30.0 * names);

    /// <summary>What a path costs under every model.</summary>
    public static double SamplerPath(int names, int defaults) => 100 + (3 * names) + (10 * defaults);

    /// <summary>The common parts of the latent variables on one path of a matrix model.</summary>
    public static double MatrixModelPath(int factors, int names) => factors * (10 + (names / 4.0));

    /// <summary>The numbers in the integrated intensities of all sectors and rows.</summary>
    public static double IntensityTable(int sectors, int rows, int steps) => ((double)sectors + rows) * steps;

    public static double IntensityCurve(int steps) => 50 * steps;

    public static double IntensityPath(int steps, double jumpRate, double years) =>
        (30 * steps) + (60 * jumpRate * years);

    /// <summary>The hazard curve that one trial barrier gives.</summary>
    public static double BarrierCurve(int knots) => 200 * knots;

    /// <summary>The transition weights of a grid of distances above a barrier.</summary>
    public static double PassageGridSetUp(int points) => 150 * points;

    public static double PassageGridStep(int points) => points * (20 + (points / 10.0));

    // Losses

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

    // Simulation

    public const double DrawBetaRecovery = 50;
    public const double QueueDefault = 30;
    public const double RankDefault = 50;

    /// <summary>The least that any model can spend on so many paths.</summary>
    public static double LeastForPaths(int paths, int names) => paths * (100 + (3.0 * names));

    public static double TallyBatch(int sums) => 20.0 * sums;

    public static double DrawDiscreteRecovery(int outcomes) => 10 + outcomes;

    public static double IndexPeriods(int dates) => 2000 * dates;

    public static double AccumulateDefaults(int defaults, int dates) => (5 * defaults) + (3 * dates);

    public static double SwapsOnPath(int swaps, int dates) => swaps * (10 + (dates / 4.0));

    public static double ResolveInnerTranche(int rows, int namesListed) => 500 + (80.0 * (rows + namesListed));

    public static double ThresholdTable(int names, int dates) => 10.0 * names * dates;

    public static double ConditionalDeltasOfName(int blocks, int tranches) => 5 * blocks * tranches;

    public static double ConditionalDeltas(int paths, int names, int blocks, int tranches) =>
        paths * 5.0 * names * blocks * (4 + tranches);

    // Cash flows

    public static double AssetPaymentsTable(int rows, int periods) => 5.0 * rows * periods;

    public static double ScheduleAssetPayments(int periods) => 80 * periods;

    public static double RemoveDefaultedAsset(int periodsLeft) => 40 + periodsLeft;

    /// <summary>The first bond of a period also pays for the survival coefficients that later ones share.</summary>
    public static double PriceFirstReinvestmentBond(int periodsLeft) => 500 * periodsLeft;

    public static double PriceReinvestmentBond(int periodsLeft) => 15 * periodsLeft;

    /// <summary>One path, at one set of note rates.</summary>
    public static double RunWaterfall(int periods, int notes, int bonds) => periods * (20.0 + (12 * notes) + bonds);

    /// <summary>The waterfall runs at least once at the notes' rates, and once more for a move in each.</summary>
    public static double LeastForParRates(long paths, int notes, double waterfall) => paths * (notes + 1) * waterfall;

    public static double RunMortgageEquity(int periods) => 4 * periods;

    public static double MortgageLedgerEntry(int rows, int defaults) => (150.0 * rows) + (30.0 * defaults);

    // Pricing, calibration and risk

    public const double BootstrapName = 200;

    public static double ResolveSchedule(int periods) => 200 * periods;

    public static double DefaultLegOfBond(int knots) => 500 + (5.0 * knots);

    public static double ScaleHazardCurve(int knots) => 500 + (100 * knots);

    public static double RisksByNameTable(int names, int swaps) => (4.0 + swaps) * names;

    public static double RisksByTenorTable(double quotes, int swaps) => (20.0 + swaps) * quotes;

    public static double CopyRiskColumn(int names) => 10.0 * names;

    public static double JacobianTable(int inputs, int swaps, int dates) => (double)inputs * swaps * dates;

    public static double ChainLayerToSwaps(int swaps, int rows) => (2.0 * swaps) + (10.0 * rows);

    public static double SumJacobian(int swaps, int dates) => 2.0 * swaps * dates;

    public static double InvertBootstrap(int quotes, int swaps) => 500 + ((double)quotes * (quotes + (2 * swaps)));

    public static double TailOfDistribution(int points) => 20.0 * points;

    // JSON

    public const double JsonReadValue = 500;

    public const double JsonReadKey = 200;

    public const double JsonWriteValue = 200;

    public static double JsonParse(int characters) => 10.0 * characters;
}
