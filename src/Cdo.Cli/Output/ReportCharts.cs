using Cdo.Functional.Cashflows;
using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Cli.Output;

/// <summary>The charts of a report, each from further prices of the deal.</summary>
internal sealed class ReportCharts(Deal deal, Execution execution)
{
    private readonly Swap[] swaps = [.. deal.Products.OfType<Swap>()];

    public Fin<Chart> Distribution() =>
        (deal with { Method = deal.Method is LargePool ? deal.Method : new Recursion(), Products = [new Cds()] })
            .Loss(null, execution)
            .Map(Chart.Of);

    /// <summary>Each swap is cut short on a schedule of its own, which leaves the names' curves as they are.</summary>
    public Fin<Chart> LossOverTime() =>
        (
            deal with
            {
                Model = deal.Model as Affine ?? (Model)new Gaussian(0),
                Method = new LargePool(),
                Products = [new Cds()],
            }
        )
            .Loss(null, execution)
            .Bind(whole =>
            {
                PaymentSchedule Until(double years) =>
                    deal.ValuationDate is { } today
                        ? new MaturitySchedule(today.AddDays((int)Math.Ceiling(365 * years) - 1))
                        : (RegularSchedule)deal.Schedule with
                        {
                            Years = years,
                        };
                return Lines(
                    new("Years", "Expected loss, % of notional", []),
                    [.. Enumerable.Range(1, 10).Select(k => whole.Years * k / 10)],
                    years => deal with { Products = [.. swaps.Select(swap => swap with { Schedule = Until(years) })] },
                    price => 100 * price.ExpectedLoss
                );
            });

    /// <summary>Under the deal's own model if it has one correlation, and otherwise under the Gaussian copula.</summary>
    public Fin<Chart> SpreadAgainstCorrelation() =>
        DealJson
            .Write(deal with { Products = [.. swaps] })
            .Bind(json =>
            {
                double[] grid = [.. Enumerable.Range(0, 10).Select(k => k / 10.0)];
                Fin<Deal> Own(double correlation) => Sweep.Apply(json, [(new("correlation", grid), correlation)]);
                var own = Own(0.9).IsSucc;
                return Lines(
                    new(own ? "Correlation" : "Gaussian correlation", "Par spread, bp", []) { Logarithmic = true },
                    grid,
                    correlation =>
                        own ? Own(correlation) : deal with { Model = new Gaussian(correlation), Products = [.. swaps] },
                    price => price.ParSpreadBp
                );
            });

    public static Chart Smile(Deal quotes, CalibrationReport report)
    {
        var found = Enumerable
            .Zip(quotes.Products.Cast<Tranche>(), report.Results)
            .OrderBy(quote => quote.First.Detach)
            .GroupBy(quote => Show.Maturity(quote.First));
        return new(
            "Detachment, % of the pool",
            "Implied correlation",
            [
                .. found.SelectMany(curve =>
                    new Trace[]
                    {
                        new(
                            $"Base{curve.Key}",
                            [
                                .. curve
                                    .Where(quote => quote.Second.BaseCorrelation is not null)
                                    .Select(quote => (100 * quote.First.Detach, quote.Second.BaseCorrelation!.Value)),
                            ]
                        ),
                        new(
                            $"Compound, lowest root{curve.Key}",
                            [
                                .. curve
                                    .Where(quote => quote.Second.CompoundCorrelations is [_, ..])
                                    .Select(quote =>
                                        (100 * quote.First.Detach, quote.Second.CompoundCorrelations!.Value[0])
                                    ),
                            ]
                        ),
                    }
                ),
            ]
        );
    }

    public Fin<Chart> NoteCash(CashflowCdo cdo)
    {
        var alone = deal with { Products = [cdo] };
        return (
            cdo.BinomialExpansion || cdo.Waterfall.RiskyReinvestment
                ? alone.CashflowsOnPath(0, execution)
                : alone.Cashflows(execution: execution)
        ).Map(report =>
        {
            Trace Paid(string label, Func<CashflowEntry, double> cash) =>
                new(label, [.. report.CashflowCdos[0].Periods.Select(period => (period.Years, cash(period)))]);
            return new Chart(
                "Years",
                "Interest and principal paid, money",
                [
                    .. cdo.Notes.Select(
                        (note, j) =>
                            Paid(Show.Note(note, j), period => period.Notes[j].Interest + period.Notes[j].Principal)
                    ),
                    Paid("equity", period => period.Equity),
                ]
            )
            {
                Logarithmic = true,
            };
        });
    }

    private Fin<Chart> Lines(Chart empty, double[] grid, Func<double, Fin<Deal>> at, Func<SwapPrice, double> read) =>
        grid.Aggregate(Fin<PriceReport[]>.Succ([]), (sofar, x) =>
                from reports in sofar
                from moved in at(x)
                from report in moved.Price(execution)
                select reports.Append(report).ToArray()
            )
            .Map(reports =>
                empty with
                {
                    Traces =
                    [
                        .. swaps
                            .Take(12)
                            .Select(
                                (swap, p) =>
                                    new Trace(
                                        Show.Product(swap),
                                        [.. grid.Zip(reports, (x, report) => (x, read(report.Swaps[p])))]
                                    )
                            ),
                    ],
                }
            );
}
