using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The affine jump-diffusion intensities of Duffie and Gârleanu (2001): d lambda = kappa (theta - lambda) dt +
/// sigma sqrt(lambda) dW + jumps. Each name's intensity is the sum of a common part, its sector's and its own, all
/// starting at their long-run means. The model supplies the default probabilities, so names have no credit.
/// </summary>
/// <param name="Kappa">The speed of mean reversion.</param>
/// <param name="Theta">The level that the diffusion reverts to.</param>
/// <param name="Sigma">Its volatility, which may be zero.</param>
/// <param name="JumpRate">Jumps per year.</param>
/// <param name="JumpMean">The mean of a jump's exponential size.</param>
/// <param name="Correlation">The share of theta and of the jump rate that is common to all names.</param>
public sealed record Affine(
    double Kappa,
    double Theta,
    double Sigma,
    double JumpRate,
    double JumpMean,
    double Correlation
) : Copula
{
    /// <summary>The grid of a supplied curve, which has every month and quarter on it.</summary>
    private const double KnotsPerYear = 48;

    /// <summary>A time that is within this many years of a knot of the grid takes its place.</summary>
    private const double SameTime = 1e-6;

    /// <summary>1 - correlation is rounded to these decimals, so that shares typed to sum to 1 pass.</summary>
    private const int ShareDecimals = 14;

    /// <summary>
    /// A further share that is common to the names of a sector. With one, the model is priced by simulation.
    /// </summary>
    public double SectorCorrelation { get; init; }

    internal override bool SuppliesCredit => true;

    internal override bool PricesNewBonds => true;

    internal override string? NeedsSimulation => SectorCorrelation > 0 ? "an affine model with sector factors" : null;

    /// <summary>The whole intensity of one name.</summary>
    internal AffineProcess Process => new(Kappa, Theta, Sigma, JumpRate, JumpMean);

    /// <summary>
    /// E[exp(-weight x the integral of one name's intensity)], in closed form. A weight of 1 gives the survival
    /// probability.
    /// </summary>
    public Fin<double> Transform(double years, double weight = 1)
    {
        var check = CheckWithYears(years);
        check.Within("weight", weight, new Interval(0, 1e9));
        return check.Then(() => Math.Exp(Process.LogTransform(years, -weight).Real));
    }

    /// <summary>The probability that two given names both default within <paramref name="years"/>.</summary>
    public Fin<double> JointDefault(double years, bool sameSector = false) =>
        CheckWithYears(years).Then(() => ComputeJointDefault(years, sameSector));

    /// <summary>One name's credit curve up to <paramref name="years"/>, exact every 48th of a year.</summary>
    public Fin<CreditCurve> Curve(double years) =>
        CheckWithYears(years).Then(() => CreateCurve([years], WorkMeter.Unlimited));

    internal override void Validate(Check check)
    {
        check.Within("kappa", Kappa, new Interval(1e-3, 100));
        check.Within("theta", Theta, new Interval(0, 10));
        check.Within("sigma", Sigma, new Interval(0, 5));
        check.Within("jumpRate", JumpRate, new Interval(0, 100));
        check.Within("jumpMean", JumpMean, new Interval(0, 10));
        var correlationIsValid = check.Within("correlation", Correlation, Interval.Unit);
        var shareLeft = correlationIsValid ? Math.Round(1 - Correlation, ShareDecimals) : 1;
        check.Within("sectorCorrelation", SectorCorrelation, new Interval(0, shareLeft));
    }

    internal override Portfolio SupplyCurves(Portfolio portfolio, IEnumerable<double> times, WorkMeter meter)
    {
        var curve = CreateCurve(times, meter);
        return new Portfolio([.. portfolio.Names.Select(name => name with { Credit = curve })]);
    }

    internal override ModelParameter[] Parameters()
    {
        Copula WithCorrelation(double value) => this with { Correlation = value };

        return [ModelParameter.Linear("correlation", Correlation, 0, 1 - SectorCorrelation, WithCorrelation)];
    }

    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter) =>
        new AffineFactorModel(Process.Share(Correlation));

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter) =>
        SimulatedPool.CreateSamplers(pool, horizon, simulated => new IntensitySampler(simulated, this, meter));

    private protected override void ValidatePortfolio(Check check, Portfolio portfolio, double horizon)
    {
        if (SectorCorrelation > 0)
            SectorCopula.RequireSectors(check, portfolio);
    }

    /// <summary>
    /// The times given, and the points of the grid up to the last of them, but for those that they replace.
    /// </summary>
    private static double[] ChooseKnots(IEnumerable<double> times)
    {
        double[] given = [.. times.Distinct()];
        var replacedPoints =
            from time in given
            let nearestPoint = Math.Round(KnotsPerYear * time)
            where Math.Abs(time - (nearestPoint / KnotsPerYear)) <= SameTime
            select (int)nearestPoint;
        var gridPoints = Enumerable.Range(1, (int)(KnotsPerYear * given.Max())).Except(replacedPoints);
        return [.. given, .. gridPoints.Select(point => point / KnotsPerYear)];
    }

    private Check CheckWithYears(double years)
    {
        var check = new Check().Part("model", this);
        check.Within("years", years, Limits.Years);
        return check;
    }

    /// <summary>
    /// 1 - 2 P(one survives) + P(both survive). Both survive with probability E[exp(-2 I)] for the integral I of the
    /// part that they share, times the survival of each one's independent part.
    /// </summary>
    private double ComputeJointDefault(double years, bool sameSector)
    {
        var sharedShare = Correlation + (sameSector ? SectorCorrelation : 0);
        var sharedExponent = Process.Share(sharedShare).LogTransform(years, -2).Real;
        var independentHazard = Process.Share(1 - sharedShare).IntegratedHazard(years);
        var bothSurvive = Math.Exp(sharedExponent - (2 * independentHazard));
        var oneSurvives = Math.Exp(-Process.IntegratedHazard(years));
        return 1 - (2 * oneSurvives) + bothSurvive;
    }

    /// <summary>One name's curve, exact at the times given and on the grid.</summary>
    private CreditCurve CreateCurve(IEnumerable<double> times, WorkMeter meter)
    {
        double IntegratedHazard(double years)
        {
            meter.Spend(WorkCost.AffineCurvePoint);
            return Process.IntegratedHazard(years);
        }

        return CreditCurve.ThroughIntegrals(ChooseKnots(times), IntegratedHazard);
    }
}
