namespace Cdo.Properties;

/// <summary>
/// Hazard deltas under the dynamic models. Affine names have no hazard to bump, and a structural model's deltas do not
/// come from the adjoint, so neither fits <see cref="HazardDeltaProperties"/>.
/// </summary>
[Properties(MaxTest = 10)]
public class DynamicDeltaProperties
{
    private const double HazardStep = 1e-5;

    /// <summary>
    /// Without diffusion, a rise in θ adds just that much to every name's intensity at all times, since intensities
    /// start at their long-run mean.
    /// </summary>
    [Property]
    public void Affine_deltas_add_up_to_a_rise_in_the_mean_intensity(AffinePool sample)
    {
        var model = (Affine)sample.Model with { Sigma = 0 };
        var deal = sample.Deal.WithRunningBp(Sensitivities.RunningBp).WithModel(model);
        Deal RaiseTheta(double by) => deal.WithModel(model with { Theta = model.Theta + by });

        var deltas = Sensitivities.SumDeltasOverNames(deal);

        Sensitivities.AssertAgree(deal, Sensitivities.Differentiate(RaiseTheta, HazardStep), deltas);
    }

    /// <summary>
    /// A structural delta comes from raising one name's hazard by a basis point. That step is fine enough only for
    /// hazards well above it, and moderate correlations. The next test has cases where it is not.
    /// </summary>
    [Property]
    public void Structural_deltas_add_up_to_a_rise_in_all_hazards(StructuralPool sample)
    {
        const double HighestCorrelation = 0.6;
        const double HazardMargin = 0.01;
        var model = (Structural)sample.Model;
        var capped = model with { Correlation = Math.Min(HighestCorrelation, model.Correlation) };
        var deal = sample
            .Deal.WithRunningBp(Sensitivities.RunningBp)
            .WithNames(name => name.RaiseHazard(HazardMargin))
            .WithModel(capped);

        Sensitivities.AssertDeltasAddUpToParallelShift(deal, HazardStep);
    }
}
