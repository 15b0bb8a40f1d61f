using Cdo.Functional.Kernels;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>Default times under the affine model. Only the shared factors are simulated: given their paths, each name's survival curve is known.</summary>
internal sealed class IntensitySampler : DefaultSampler
{
    private const int StepsPerYear = 12;

    private readonly Affine model;
    private readonly double step;
    private readonly int[] sectorOf;
    private readonly double[] normals;
    private readonly double[] levels;

    /// <summary>By step, from the first: the common intensity and its integral; that integral plus each sector's; and each row's own integrated hazard.</summary>
    private readonly double[] intensity;
    private readonly double[] common;
    private readonly double[][] shared;
    private readonly double[][] own;
    private readonly double[] fresh;

    public IntensitySampler(Affine model, Pool pool, double horizon)
        : base(pool, horizon)
    {
        var steps = (int)Math.Ceiling((StepsPerYear * Math.Max(1, Math.Min(10, model.Kappa)) * horizon) - 1e-9);
        Dictionary<string, int> sectors = [];
        int Sector(int row) =>
            (model.SectorCorrelation > 0 ? pool.Rows[row].Sector! : "") is var name
            && sectors.TryAdd(name, sectors.Count)
                ? sectors.Count - 1
                : sectors[name];
        (this.model, step, sectorOf) = (model, horizon / steps, Array.ConvertAll(PoolRowOf, Sector));
        pool.Meter.SpendOnTable(((double)sectors.Count + pool.Rows.Length) * steps, "intensities by row and time");
        (normals, intensity, common, levels, shared) = (
            new double[steps],
            new double[steps],
            new double[steps],
            new double[Padded],
            [.. sectors.Select(_ => new double[steps])]
        );

        double[] ByStep(Func<double, double> of)
        {
            Work.Add(50 * steps);
            return [.. Enumerable.Range(1, steps).Select(k => of(k * step))];
        }

        var average = ByStep(Process.Share(model.Correlation + model.SectorCorrelation).IntegratedHazard);
        own =
        [
            .. pool
                .Rows.ToArray()
                .Select(row => ByStep(row.Hazard.Integral).Select((total, k) => total - average[k]).ToArray()),
        ];
        fresh = ByStep(Process.Share(1 - model.Correlation).IntegratedHazard);
    }

    public AffineProcess Process => model.Process;

    /// <summary>On the last path, a name that is new at a time: its intensity then, and when its integrated intensity reaches a level.</summary>
    public (double Intensity, double DefaultTime) Fresh(double start, double level)
    {
        var first = Math.Clamp((int)Math.Round(start / step), 1, common.Length);
        double Total(int k) => k == 0 ? 0 : common[first + k - 1] - common[first - 1] + fresh[k - 1];
        var k = 1;
        while (first + k <= common.Length && Total(k) < level)
            k++;
        var time =
            first + k > common.Length
                ? double.PositiveInfinity
                : Math.Min(Horizon, start + (step * (k - 1 + ((level - Total(k - 1)) / (Total(k) - Total(k - 1))))));
        return (intensity[first - 1] + Process.Share(1 - model.Correlation).Mean, time);
    }

    protected override void Fill(RandomStream stream, double principal)
    {
        Array.Clear(common);
        if (model.Correlation > 0)
            Process.Share(model.Correlation).AddPath(stream, RandomChannel.Steps, step, normals, common, intensity);
        for (var sector = 0; sector < shared.Length; sector++)
        {
            Work.Add((30 * common.Length) + (60 * model.JumpRate * Horizon));
            common.CopyTo(shared[sector], 0);
            if (model.SectorCorrelation > 0)
                Process
                    .Share(model.SectorCorrelation)
                    .AddPath(stream, RandomChannel.Steps + 2 + (2 * sector), step, normals, shared[sector], normals);
        }

        for (var i = 0; i < levels.Length; i += Lane.Width)
            Lane.Store(-NormalKernel.Log(stream.Uniforms(RandomChannel.Own, i)), levels, i);
        for (var name = 0; name < PoolRowOf.Length; name++)
        {
            var (hazard, path, level) = (own[PoolRowOf[name]], shared[sectorOf[name]], levels[name]);
            if (hazard[^1] + path[^1] < level)
                continue;

            // The first step that reaches the level, by a search with no branch on the data.
            var k = 0;
            for (var span = path.Length; span > 1; span -= span / 2)
                k +=
                    (span / 2)
                    & (int)(
                        BitConverter.DoubleToInt64Bits(hazard[k + (span / 2) - 1] + path[k + (span / 2) - 1] - level)
                        >> 63
                    );
            var before = k == 0 ? 0 : hazard[k - 1] + path[k - 1];
            Add(
                name,
                PoolRowOf[name],
                Math.Min(Horizon, step * (k + ((level - before) / (hazard[k] + path[k] - before))))
            );
        }
    }

    public override IntensitySampler Intensities => this;
}
