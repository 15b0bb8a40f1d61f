namespace Cdo.Functional;

// The costs of the models: their set-up, their scenarios and their simulated paths.
internal static partial class WorkCost
{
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
}
