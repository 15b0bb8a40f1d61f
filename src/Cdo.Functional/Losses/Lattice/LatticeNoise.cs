using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>
/// An inexact lattice adds noise of mean zero to the loss. Near a loss of K, its variance is
/// VariancePerLoss x K + FixedVariance.
/// </summary>
/// <param name="VariancePerLoss">From splitting: each default adds some, so it grows with the loss.</param>
/// <param name="FixedVariance">From pooling the small names, and putting their sum on the lattice.</param>
internal readonly record struct LatticeNoise(double VariancePerLoss, double FixedVariance)
{
    /// <summary>A name that cannot default still weighs a little, so that a riskless pool has an average.</summary>
    private const double LeastProbability = 1e-30;

    /// <summary>Keeps a denominator off zero.</summary>
    private const double Tiny = 1e-300;

    /// <param name="lattice">An inexact lattice.</param>
    /// <param name="exposure">The losses that it stands for.</param>
    /// <param name="probabilities">Each row's default probability, by which the rows are weighted.</param>
    /// <param name="clusters">The number of the model's clusters.</param>
    /// <param name="meter">The call's meter.</param>
    public static LatticeNoise Measure(
        Lattice lattice,
        Exposure exposure,
        ReadOnlySpan<double> probabilities,
        int clusters,
        WorkMeter meter
    )
    {
        var work = new WorkBatch(meter);
        var splitting = MeasureSplitting(lattice, exposure, probabilities, work);
        var pooling = lattice.Pooled.Length == 0 ? 0 : MeasurePooling(lattice, exposure, probabilities, clusters, work);
        return new LatticeNoise(splitting, pooling);
    }

    public double DeviationAt(double loss) => Math.Sqrt((VariancePerLoss * loss) + FixedVariance);

    /// <summary>
    /// The sum of p (E[split l^2] - E[l^2]) over the sum of p E[l], for names with default probability p and loss l.
    /// </summary>
    private static double MeasureSplitting(
        Lattice lattice,
        Exposure exposure,
        ReadOnlySpan<double> probabilities,
        WorkBatch work
    )
    {
        var addedVariance = 0.0;
        var expectedLoss = Tiny;
        for (var row = 0; row < lattice.Names.Length; row++)
        {
            var name = lattice.Names[row];
            var amount = exposure.Amounts[row];
            work.Add(WorkCost.LatticeNoiseOfRow(name.Steps.Length));
            var expectedDefaults = name.Count * Math.Max(probabilities[row], LeastProbability);
            expectedLoss += expectedDefaults * amount.Mean;
            if (!name.IsOnLattice)
                continue;

            var splitMoment = ComputeSecondMoment(name.Steps, lattice.Unit);
            var trueMoment = amount.Size * amount.Size * amount.Fraction.Moment(2);
            addedVariance += expectedDefaults * Math.Max(0, splitMoment - trueMoment);
        }

        return addedVariance / expectedLoss;
    }

    private static double ComputeSecondMoment(LossStep[] steps, double unit)
    {
        var moment = 0.0;
        foreach (var step in steps)
            moment += step.Probability * Math.Pow(step.Units * unit, 2);
        return moment;
    }

    private static double MeasurePooling(
        Lattice lattice,
        Exposure exposure,
        ReadOnlySpan<double> probabilities,
        int clusters,
        WorkBatch work
    )
    {
        var secondMoment = Tiny;
        var fourthMoment = 0.0;
        foreach (var names in lattice.Pooled)
        {
            work.Add(WorkCost.LatticeNoiseOfPooledRow);
            var secondOfRow = names.Count * Math.Max(probabilities[names.Row], LeastProbability) * names.SecondMoment;
            secondMoment += secondOfRow;
            fourthMoment += secondOfRow * Math.Pow(exposure.Amounts[names.Row].Largest, 2);
        }

        // Three cumulants miss terms of the fourth order, which act as a variance of about E[l^4] / (8 E[l^2]).
        var missedVariance = fourthMoment / secondMoment / 8;

        // Projection on the lattice adds Unit^2 / 6 for each cluster. Where the names have no variance of their own,
        // the spacing of a cluster's nodes adds twice that again, which makes Unit^2 / 2.
        var divisor = fourthMoment > 0 ? 6 : 2;
        var projectionVariance = Math.Max(1, clusters) * lattice.Unit * lattice.Unit / divisor;
        return projectionVariance + missedVariance;
    }
}
