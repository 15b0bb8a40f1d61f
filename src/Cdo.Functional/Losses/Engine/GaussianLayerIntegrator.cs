using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>
/// Takes the expected payoffs that base correlation is built from: layers under the Gaussian copula, each at some
/// correlation. It numbers the layers as it goes, so that what is built from them carries its slopes in them.
/// </summary>
/// <param name="lossModel">The pool and the method. Its copula is not used.</param>
/// <param name="times">The dates.</param>
/// <param name="discretisation">The effort.</param>
/// <param name="scale">The value of <see cref="Scale"/>.</param>
/// <param name="call">The call.</param>
internal sealed class GaussianLayerIntegrator(
    LossModel lossModel,
    double[] times,
    Discretisation discretisation,
    double scale,
    Call call
)
{
    private readonly List<LayerInput> inputs = [];

    /// <summary>
    /// One over the width of the thinnest tranche wanted. Errors will be multiplied by that, so a layer of this scale
    /// is integrated finely enough.
    /// </summary>
    public double Scale => scale;

    /// <summary>Each layer integrated so far, by its number.</summary>
    public IReadOnlyList<LayerInput> Inputs => inputs;

    /// <summary>The furthest that any of their lattices went.</summary>
    public Approximation Approximation { get; private set; }

    /// <summary>The expected part of the quantity between two strikes, by date, as a share of the pool.</summary>
    public Fin<DualEstimate[]> ExpectBetween(Quantity quantity, double correlation, double lower, double upper) =>
        ExpectLayers(quantity, correlation, [new Layer(lower, upper, scale)]).Map(byLayer => byLayer[0]);

    /// <summary>The same for several layers: result[layer][date]. Their scales steer only the accuracy.</summary>
    public Fin<DualEstimate[][]> ExpectLayers(Quantity quantity, double correlation, Layer[] layers)
    {
        var gaussian = lossModel with { Copula = new Gaussian(correlation) };
        var integral = LossIntegral.Create(
            gaussian,
            quantity,
            layers,
            discretisation,
            times[^1],
            IntegralPurpose.Layers,
            call.Meter
        );
        if (integral.Approximation > Approximation)
            Approximation = integral.Approximation;

        call.Meter.Spend(WorkCost.BaseLayerDuals(layers.Length, times.Length));
        if (integral.ExpectByDate(times, call).Failed(out var payoffs, out var error))
            return error;

        var amounts = new DualEstimate[layers.Length][];
        for (var i = 0; i < layers.Length; i++)
            amounts[i] = RecordInput(new LayerInput(gaussian, quantity, layers[i]), payoffs[i]);
        return amounts;
    }

    /// <summary>Gives a layer the next number, and its payoffs a slope of 1 in it. Then takes out its scale.</summary>
    private DualEstimate[] RecordInput(LayerInput input, Estimate[] payoffByDate)
    {
        var number = inputs.Count;
        inputs.Add(input);

        DualEstimate Unscale(Estimate payoff)
        {
            var dual = new Dual(payoff.Value, [(number, 1)]);
            return 1 / input.Layer.Scale * new DualEstimate(payoff, dual);
        }

        return Array.ConvertAll(payoffByDate, Unscale);
    }
}
