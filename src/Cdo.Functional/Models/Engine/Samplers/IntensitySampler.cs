using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;

namespace Cdo.Functional.Models;

/// <summary>
/// Default times under the affine model. Only the shared factors are simulated: given their paths, each name's survival
/// curve is known. The name defaults when its integrated hazard reaches a trigger, which is a standard exponential
/// variable. Curves here have a value at the end of each equal step, and are linear between.
/// </summary>
internal sealed class IntensitySampler : DefaultSampler
{
    /// <summary>Steps are monthly, times the speed of mean reversion where that is above 1.</summary>
    private const int StepsPerYear = 12;

    /// <summary>The cap on that multiple, which bounds the cost of a path.</summary>
    private const double GreatestRefinement = 10;

    /// <summary>A horizon that passes a whole number of steps only by rounding gets no further step.</summary>
    private const double StepRounding = 1e-9;

    private readonly Affine model;
    private readonly int steps;
    private readonly double step;
    private readonly int[] sectorOfName;
    private readonly AffinePath commonPath;
    private readonly AffinePath sectorPath;

    /// <summary>For each row, the integrated hazard of its idiosyncratic part.</summary>
    private readonly double[][] idiosyncraticHazards;

    /// <summary>The integrated hazard of all but the common part, for a name that starts at its mean.</summary>
    private readonly double[] newNameHazard;

    /// <summary>The integral of the common intensity on the last path.</summary>
    private readonly double[] commonIntegral;

    /// <summary>For each sector, that integral plus the sector's own.</summary>
    private readonly double[][] sharedIntegrals;

    private readonly double[] triggers;

    public IntensitySampler(SimulatedPool simulated, Affine model, WorkMeter meter)
        : base(simulated, meter)
    {
        this.model = model;
        var refinement = Math.Clamp(model.Kappa, 1, GreatestRefinement);
        steps = (int)Math.Ceiling((StepsPerYear * refinement * Horizon) - StepRounding);
        step = Horizon / steps;

        // Without sector factors, all names count as one sector.
        var sectorOfRow = model.SectorCorrelation > 0 ? PoolSectors.NumberRows(Pool) : new int[Pool.Rows.Length];
        var sectors = sectorOfRow.Distinct().Count();
        sectorOfName = Array.ConvertAll(PoolRowOf, row => sectorOfRow[row]);
        meter.SpendOnTable(WorkCost.IntensityTable(sectors, Pool.Rows.Length, steps), "intensities by row and time");

        commonPath = new AffinePath(Process.Share(model.Correlation), step, steps);
        sectorPath = new AffinePath(Process.Share(model.SectorCorrelation), step, steps);
        commonIntegral = new double[steps];
        sharedIntegrals = [.. Enumerable.Range(0, sectors).Select(_ => new double[steps])];
        triggers = new double[PaddedNames];
        idiosyncraticHazards = TabulateIdiosyncraticHazards();
        newNameHazard = TabulateByStep(NewNameProcess.IntegratedHazard);
    }

    /// <summary>The whole intensity of one name.</summary>
    public AffineProcess Process => model.Process;

    public override IntensitySampler Intensities => this;

    /// <summary>What a new name does not share with the pool.</summary>
    private AffineProcess NewNameProcess => Process.Share(1 - model.Correlation);

    /// <summary>
    /// On the last path, a name that is new at <paramref name="start"/>: its intensity then, and the time at which its
    /// integrated hazard reaches <paramref name="level"/>. That time is infinite if it is past the horizon.
    /// </summary>
    public (double Intensity, double DefaultTime) FollowNewName(double start, double level)
    {
        var stepsBefore = Math.Clamp((int)Math.Round(start / step), 1, steps);
        var intensity = commonPath.Levels[stepsBefore - 1] + NewNameProcess.Mean;

        var hazardBefore = 0.0;
        for (var k = 0; stepsBefore + k < steps; k++)
        {
            var hazard = commonIntegral[stepsBefore + k] - commonIntegral[stepsBefore - 1] + newNameHazard[k];
            if (hazard >= level)
                return (intensity, Math.Min(Horizon, start + InterpolateTime(k, hazardBefore, hazard, level)));

            hazardBefore = hazard;
        }

        return (intensity, double.PositiveInfinity);
    }

    protected override void DrawDefaults(RandomStream stream, double principal)
    {
        DrawSharedIntegrals(stream);
        for (var name = 0; name < triggers.Length; name += Lane.Width)
            Lane.Store(-NormalKernel.Log(stream.Uniforms(RandomChannel.Idiosyncratic, name)), triggers, name);

        for (var name = 0; name < PoolRowOf.Length; name++)
        {
            var idiosyncratic = idiosyncraticHazards[PoolRowOf[name]];
            var shared = sharedIntegrals[sectorOfName[name]];
            var trigger = triggers[name];
            if (idiosyncratic[^1] + shared[^1] < trigger)
                continue;

            var k = FindStepOfDefault(idiosyncratic, shared, trigger);
            var hazardBefore = k == 0 ? 0 : idiosyncratic[k - 1] + shared[k - 1];
            var time = InterpolateTime(k, hazardBefore, idiosyncratic[k] + shared[k], trigger);
            AddDefault(name, PoolRowOf[name], Math.Min(Horizon, time));
        }
    }

    /// <summary>
    /// The first step by whose end the sum of the two curves reaches the trigger. It is a binary search with no branch
    /// on the data, since a branch on chance would be mispredicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FindStepOfDefault(double[] idiosyncratic, double[] shared, double trigger)
    {
        var first = 0;
        var candidates = shared.Length;
        while (candidates > 1)
        {
            var half = candidates / 2;
            var probe = first + half - 1;
            var excess = idiosyncratic[probe] + shared[probe] - trigger;

            // The sign bit, spread over the whole word.
            var allOnesIfShort = (int)(BitConverter.DoubleToInt64Bits(excess) >> 63);
            first += half & allOnesIfShort;
            candidates -= half;
        }

        return first;
    }

    /// <summary>When an integrated hazard that rises in a line over step k reaches the trigger.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double InterpolateTime(int k, double hazardBefore, double hazardAfter, double trigger) =>
        step * (k + ((trigger - hazardBefore) / (hazardAfter - hazardBefore)));

    private void DrawSharedIntegrals(RandomStream stream)
    {
        Array.Clear(commonIntegral);
        if (model.Correlation > 0)
            commonPath.AddIntegrals(stream, RandomChannel.FirstDynamic, commonIntegral);

        for (var sector = 0; sector < sharedIntegrals.Length; sector++)
        {
            Work.Add(WorkCost.IntensityPath(steps, model.JumpRate, Horizon));
            commonIntegral.CopyTo(sharedIntegrals[sector], 0);
            var channel = RandomChannel.FirstDynamic + (AffinePath.Channels * (1 + sector));
            if (model.SectorCorrelation > 0)
                sectorPath.AddIntegrals(stream, channel, sharedIntegrals[sector]);
        }
    }

    /// <summary>Each row's integrated hazard, less that of the shared parts.</summary>
    private double[][] TabulateIdiosyncraticHazards()
    {
        var sharedProcess = Process.Share(model.Correlation + model.SectorCorrelation);
        var sharedHazard = TabulateByStep(sharedProcess.IntegratedHazard);
        var hazards = new double[Pool.Rows.Length][];
        for (var row = 0; row < hazards.Length; row++)
        {
            hazards[row] = TabulateByStep(Pool.Rows[row].Hazard.IntegralTo);
            for (var k = 0; k < steps; k++)
                hazards[row][k] -= sharedHazard[k];
        }

        return hazards;
    }

    private double[] TabulateByStep(Func<double, double> valueAtTime)
    {
        Work.Add(WorkCost.IntensityCurve(steps));
        return [.. Enumerable.Range(1, steps).Select(k => valueAtTime(k * step))];
    }
}
