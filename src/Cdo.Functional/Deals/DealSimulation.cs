using Cdo.Functional.Pricing;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Deals;

/// <summary>Runs a simulation in parts, so that a host can spread them over machines.</summary>
public static class DealSimulation
{
    /// <summary>The tally of a range of a deal's paths. Both numbers are multiples of <see cref="MonteCarlo.Batch"/>.</summary>
    public static Fin<PathTally> Simulate(this Deal deal, long firstPath, int paths, Execution? execution = null) =>
        Call.Run(execution, call => Checked(deal, call, firstPath, paths)
                .Then(() =>
                {
                    var book = DealResolution
                        .Of(deal with { Method = (MonteCarlo)deal.Method with { Paths = paths } }, call)
                        .Fitted();
                    return new SimulatedLegs(book.Context, book.Model, book.Swaps).Range(
                        firstPath / MonteCarlo.Batch,
                        paths / MonteCarlo.Batch
                    );
                }));

    /// <summary>The prices that a tally of this deal's paths gives.</summary>
    public static Fin<PriceReport> PriceFrom(this Deal deal, PathTally tally, Execution? execution = null) =>
        Call.Run(execution, call => Checked(deal, call, tally?.FirstPath ?? 0, tally?.Paths ?? MonteCarlo.Batch)
                .And(check =>
                {
                    if (
                        check.Present("tally", tally)
                        && (
                            tally.Seed != ((MonteCarlo)deal.Method).Seed
                            || tally.Sums.Count != deal.Products.Count * SwapPayoff.Figures.Length
                            || tally.Paths < 100
                        )
                    )
                        check.Fail(
                            FaultKind.Conflict,
                            "tally",
                            "a tally of another seed or other products, or of under 100 paths",
                            "one from Simulate on this deal"
                        );
                })
                .Then(() =>
                {
                    var book = DealResolution
                        .Of(deal with { Method = (MonteCarlo)deal.Method with { Paths = MonteCarlo.Batch } }, call)
                        .Fitted();
                    return book.Report(new SimulatedLegs(book.Context, book.Model, book.Swaps).From(tally!));
                }));

    private static Check Checked(Deal deal, Call execution, long firstPath, long paths)
    {
        var check = Deal.Checked(deal, execution, deal?.NeedsModel() ?? false).And(check => deal!.RequireSwaps(check));
        if (deal?.Method is not (null or MonteCarlo))
            check.Fail(FaultKind.Conflict, "method", "a method that does not simulate", "monteCarlo");
        foreach (
            var (key, value, least) in (ReadOnlySpan<(string, long, int)>)
                [("firstPath", firstPath, 0), ("paths", paths, MonteCarlo.Batch)]
        )
        {
            if (check.Within(key, value, new(least, 1e11)) && value % MonteCarlo.Batch != 0)
                check.Fail(FaultKind.OutOfRange, key, Text.Show(value), $"a multiple of {Text.Show(MonteCarlo.Batch)}");
        }

        return check;
    }
}
