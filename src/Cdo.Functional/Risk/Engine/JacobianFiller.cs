using Cdo.Functional.Kernels;
using Cdo.Functional.Losses;

namespace Cdo.Functional.Risk;

/// <summary>
/// Adds one pass of the adjoint to a <see cref="HazardJacobian"/>, a date at a time. It owns buffers, so it serves one
/// thread. Threads can share the Jacobian, since each date has its own table.
/// </summary>
internal sealed class JacobianFiller : IDisposable
{
    private readonly HazardJacobian jacobian;
    private readonly LossModel lossModel;
    private readonly SlopeIntegrator integrator;
    private readonly LayerWeights weights;
    private readonly WorkMeter meter;

    /// <summary>The input that each layer of the pass stands for.</summary>
    private readonly int[] inputs;

    /// <summary>dE/dP, and the like for loadings, at [layer x rows + row].</summary>
    private readonly double[] onProbability;
    private readonly double[] onLoading;

    /// <summary>For each row: its default probability; loading x threshold; the chain rule's last factor.</summary>
    private readonly double[] probabilities;
    private readonly double[] factorMeans;
    private readonly double[] rowFactors;

    private JacobianFiller(
        HazardJacobian jacobian,
        LossModel lossModel,
        SlopeIntegrator integrator,
        LayerWeights weights,
        int[] inputs,
        WorkMeter meter
    )
    {
        this.jacobian = jacobian;
        this.lossModel = lossModel;
        this.integrator = integrator;
        this.weights = weights;
        this.inputs = inputs;
        this.meter = meter;

        var rows = lossModel.Pool.Rows.Length;
        onProbability = new double[inputs.Length * rows];
        onLoading = jacobian.OnLoading is null ? [] : new double[inputs.Length * rows];
        probabilities = new double[rows];
        factorMeans = new double[rows];
        rowFactors = new double[rows];
    }

    public static Fin<JacobianFiller> Create(
        HazardJacobian jacobian,
        LossIntegral integral,
        LayerWeights weights,
        int[] inputs,
        WorkMeter meter
    ) =>
        from integrator in SlopeIntegrator.Create(integral, withMoments: jacobian.OnLoading is not null, meter)
        select new JacobianFiller(jacobian, integral.LossModel, integrator, weights, inputs, meter);

    public void Dispose() => integrator.Dispose();

    public Fin<Unit> AddDate(int date)
    {
        if (integrator.IntegrateSlopes(jacobian.Times[date], onProbability).Failed(out _, out var error))
            return error;

        AddHazardSlopes(date);
        if (jacobian.OnLoading is { } table)
            AddLoadingSlopes(date, table[date]);
        return Outcomes.Done;
    }

    /// <summary>
    /// P = depth x (1 - e^-H), so dP/dH = depth - P. The depth is 1, except on a tier of Krekel's recovery.
    /// </summary>
    private void AddHazardSlopes(int date)
    {
        var pool = lossModel.Pool;
        pool.DefaultProbabilities(jacobian.Times[date], probabilities, meter);
        for (var row = 0; row < probabilities.Length; row++)
        {
            var distortion = integrator.FactorModel.DistortionSlope(probabilities[row], row);
            rowFactors[row] = (pool.Rows[row].Depth - probabilities[row]) * distortion;
        }

        ChainToSwaps(onProbability, date, jacobian.OnHazard[date]);
    }

    /// <summary>
    /// Under the Gaussian copula, with threshold c, loading a and factor M, a conditional probability p has
    /// dp/da = dp/dP x phi(c) (a c - M) / (1 - a^2). Weighted by dp/dP, M has the mean a c.
    /// </summary>
    private void AddLoadingSlopes(int date, double[] destination)
    {
        var rows = lossModel.Pool.Rows;
        var commonLoading = lossModel.Copula.CommonLoading ?? 0;
        var thresholds = new double[rows.Length];
        NormalKernel.Quantile(integrator.Marginals, thresholds);
        for (var row = 0; row < rows.Length; row += Lane.Width)
            Lane.Store(NormalKernel.Density(Lane.Load(thresholds, row)), rowFactors, row);

        for (var row = 0; row < rows.Length; row++)
        {
            var loading = rows[row].Loading ?? commonLoading;
            rowFactors[row] /= 1 - (loading * loading);
            factorMeans[row] = loading * thresholds[row];
        }

        // The slopes weighted by M, and from them those weighted by a c - M.
        integrator.GatherFactorMoments(onLoading, factorMeans);
        for (var start = 0; start < onLoading.Length; start += rows.Length)
        {
            for (var row = 0; row < rows.Length; row++)
                onLoading[start + row] = (factorMeans[row] * onProbability[start + row]) - onLoading[start + row];
        }

        ChainToSwaps(onLoading, date, destination);
    }

    /// <summary>Adds dV/dE x the layer's slope x the row's factor, over the layers of the pass.</summary>
    private void ChainToSwaps(double[] byLayer, int date, double[] destination)
    {
        var rows = rowFactors.Length;
        for (var layer = 0; layer < inputs.Length; layer++)
        {
            meter.Spend(WorkCost.ChainLayerToSwaps(jacobian.SwapCount, rows));
            var bySwap = weights.BySwap(date, inputs[layer]);
            for (var swap = 0; swap < bySwap.Length; swap++)
            {
                if (bySwap[swap] != 0)
                    AddToSwap(swap, bySwap[swap], byLayer.AsSpan(layer * rows, rows), destination);
            }
        }
    }

    /// <summary>A tier's slope belongs to the name in the row that leads it.</summary>
    private void AddToSwap(int swap, double weight, ReadOnlySpan<double> slopes, double[] destination)
    {
        var rows = lossModel.Pool.Rows;
        var nameRow = 0;
        for (var row = 0; row < rows.Length; row++)
        {
            if (rows[row].Count > 0)
                nameRow = row;
            destination[(nameRow * jacobian.SwapCount) + swap] += weight * rowFactors[row] * slopes[row];
        }
    }
}
