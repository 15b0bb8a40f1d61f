using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

/// <summary>A CDO-squared as an ordinary tranche on a pool of inner tranches. What retires them counts as that pool's recoveries.</summary>
internal sealed class CdoSquaredLayers
{
    private readonly (bool[] Rows, double Size, TrancheLayers Layers, double Held)[] inner;
    private double[] loss = [];
    private double[] recovered = [];

    public CdoSquaredLayers(CdoSquared product, Pool pool, Conventions conventions)
    {
        var parts = product
            .Inner.Select(tranche =>
            {
                pool.Meter.Spend(500 + (80.0 * (pool.Obligors.Count + tranche.Names.Count)));
                var rows = tranche.Holds(pool.Obligors);
                var own = pool.Obligors.Where((_, row) => rows[row]).ToArray();
                var notional = own.Sum(name => name.Count * name.Notional);
                double Past(Func<double, double> share) =>
                    own.Sum(name =>
                        name is { Defaulted: true, Recovery: FixedRecovery { Rate: var rate } }
                            ? name.Count * name.Notional * share(rate)
                            : 0
                    ) / notional;
                var (past, width) = (
                    new PastDefaults(0, Past(rate => 1 - rate), Past(rate => rate)),
                    tranche.Detach - tranche.Attach
                );
                var layers = TrancheLayers.Create(new(tranche.Attach, tranche.Detach), past, conventions);
                var (held, lost) = (
                    tranche.Notional ?? (width * notional),
                    Math.Clamp(past.Loss - tranche.Attach, 0, width) / width
                );
                return (
                    Rows: rows,
                    Size: notional / pool.Notional,
                    Layers: layers,
                    Held: held,
                    Lost: lost,
                    Left: layers.Outstanding / width
                );
            })
            .ToArray();

        Notional = parts.Sum(part => part.Held);
        inner = Array.ConvertAll(parts, part => (part.Rows, part.Size, part.Layers, part.Held * part.Left / Notional));
        var history = new PastDefaults(
            0,
            parts.Sum(part => part.Held * part.Lost) / Notional,
            parts.Sum(part => part.Held * Math.Max(0, 1 - part.Left - part.Lost)) / Notional
        );
        Outer = TrancheLayers.Create(new(product.Attach, product.Detach), history, conventions);
        Lost = Math.Clamp(history.Loss, product.Attach, product.Detach) - product.Attach;
    }

    /// <summary>The inner tranches' total, in money.</summary>
    public double Notional { get; }

    /// <summary>What past defaults have cost the outer tranche, as a share of that total.</summary>
    public double Lost { get; }

    public TrancheLayers Outer { get; }

    /// <summary>The inner tranches' losses and retirements by date, as shares of their total.</summary>
    public void Accumulate(
        SwapPayoff payoff,
        ReadOnlySpan<DefaultEvent> events,
        double[] outerLoss,
        double[] outerRecovered
    )
    {
        (loss, recovered) =
            loss.Length == 0 ? (new double[outerLoss.Length], new double[outerLoss.Length]) : (loss, recovered);
        Array.Clear(outerLoss);
        Array.Clear(outerRecovered);
        foreach (var (rows, size, layers, held) in inner)
        {
            payoff.Accumulate(events, rows, loss, recovered);
            for (var k = 0; k < loss.Length; k++)
                (outerLoss[k], outerRecovered[k]) = (
                    outerLoss[k] + (held * layers.Loss.Payoff(loss[k] / size)),
                    outerRecovered[k] + (held * layers.Recovered.Payoff(recovered[k] / size))
                );
        }
    }

    public static CdoSquaredLayers Create(CdoSquared product, Pool pool, Conventions conventions, WorkMeter meter) =>
        new(product, pool, conventions);
}
