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
    /// <summary>A further share that is common to the names of a sector. With one, the model is priced by simulation.</summary>
    public double SectorCorrelation { get; init; }

    internal override string? NeedsSimulation => SectorCorrelation > 0 ? "an affine model with sector factors" : null;

    internal AffineProcess Process => new(Kappa, Theta, Sigma, JumpRate, JumpMean);

    /// <summary>E[exp(-weight x the integral of one name's intensity)], in closed form. A weight of 1 gives the survival probability.</summary>
    public Fin<double> Transform(double years, double weight = 1)
    {
        var check = Checked(years);
        check.Within("weight", weight, new(0, 1e9));
        return check.Then(() => Math.Exp(Process.LogTransform(years, -weight).Real));
    }

    /// <summary>The probability that two given names both default within <paramref name="years"/>.</summary>
    public Fin<double> JointDefault(double years, bool sameSector = false) =>
        Checked(years)
            .Then(() =>
            {
                var shared = Correlation + (sameSector ? SectorCorrelation : 0);
                var bothSurvive = Math.Exp(
                    Process.Share(shared).LogTransform(years, -2).Real
                        - (2 * Process.Share(1 - shared).IntegratedHazard(years))
                );
                return 1 - (2 * Math.Exp(-Process.IntegratedHazard(years))) + bothSurvive;
            });

    /// <summary>One name's credit curve up to <paramref name="years"/>, exact every 48th of a year.</summary>
    public Fin<CreditCurve> Curve(double years) =>
        Checked(years).Then(() => CurveThrough([years], WorkMeter.Unlimited));

    internal override void Validate(Check check)
    {
        check.Within("kappa", Kappa, new(1e-3, 100));
        check.Within("theta", Theta, new(0, 10));
        check.Within("sigma", Sigma, new(0, 5));
        check.Within("jumpRate", JumpRate, new(0, 100));
        check.Within("jumpMean", JumpMean, new(0, 10));
        var rest = check.Within("correlation", Correlation, Interval.Unit) ? 1 - Correlation : 1;
        check.Within("sectorCorrelation", SectorCorrelation, new(0, Math.Round(rest, 14)));
    }

    internal override void Validate(Check check, Portfolio portfolio, double horizon)
    {
        RefuseLoadings(check, portfolio);
        RefuseKrekel(check, portfolio);
        if (SectorCorrelation > 0)
            SectorCopula.RequireSectors(check, portfolio);
    }

    internal override Portfolio SupplyCurves(Portfolio portfolio, IEnumerable<double> times, WorkMeter meter) =>
        CurveThrough(times, meter) is var curve
            ? new([.. portfolio.Names.Select(name => name with { Credit = curve })])
            : portfolio;

    internal override ModelParameter[] Parameters() =>
        [
            ModelParameter.Linear("correlation", Correlation, 0, 1 - SectorCorrelation, value =>
                this with
                {
                    Correlation = value,
                }
            ),
        ];

    internal override FactorModel CreateFactorModel(Pool pool) => new AffineFactorModel(Process.Share(Correlation));

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        () => new IntensitySampler(this, pool, horizon);

    private Check Checked(double years)
    {
        var check = new Check().Part("model", this);
        check.Within("years", years, Limits.Years);
        return check;
    }

    /// <summary>Exact at the times given, and at each 48th of a year that is not as good as one of them.</summary>
    private CreditCurve CurveThrough(IEnumerable<double> times, WorkMeter meter)
    {
        double[] given = [.. times.Distinct()];
        var taken = given
            .Where(time => Math.Abs(time - (Math.Round(48 * time) / 48)) <= 1e-6)
            .Select(time => (int)Math.Round(48 * time));
        return CreditCurve.ThroughIntegrals(
            [.. given, .. Enumerable.Range(1, (int)(48 * given.Max())).Except(taken).Select(k => k / 48.0)],
            years =>
            {
                meter.Spend(600);
                return Process.IntegratedHazard(years);
            }
        );
    }

    internal override bool SuppliesCredit => true;

    internal override bool PricesNewBonds => true;
}
