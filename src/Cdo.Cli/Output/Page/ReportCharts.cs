using Cdo.Cli.Sweeps;
using Cdo.Functional.Cashflows;
using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Cli.Output;

/// <summary>The charts of a page that need further prices of its deal.</summary>
internal sealed class ReportCharts(Deal deal, Execution execution)
{
    /// <summary>Each point costs a price of the deal, so this trades a line's smoothness for time.</summary>
    private const int PointsPerLine = 10;

    /// <summary>More lines could not be told apart.</summary>
    private const int MostSwaps = 12;

    private const int DaysPerYear = 365;

    private readonly Swap[] swaps = [.. deal.Products.OfType<Swap>()];

    /// <summary>Whether the library gives a CDO's ledger only on a simulated path, not on stated defaults.</summary>
    public static bool NeedsSimulatedPath(CashflowCdo cdo) => cdo.BinomialExpansion || cdo.Waterfall.RiskyReinvestment;

    /// <summary>By recursion, unless the deal asks for a large pool. A plain CDS stands in for its products.</summary>
    public Fin<Chart> ChartLossDistribution()
    {
        var method = deal.Method is LargePool ? deal.Method : new Recursion();
        var pool = deal with { Method = method, Products = [new Cds()] };
        return pool.Loss(null, execution).Map(LossChart.Create);
    }

    public Fin<Chart> ChartLossOverTime() =>
        from maturityYears in FindMaturityYears()
        let horizons = Enumerable.Range(1, PointsPerLine).Select(i => maturityYears * i / PointsPerLine).ToArray()
        from traces in TraceSwaps(horizons, years => CutSwapsShort(years), price => 100 * price.ExpectedLoss)
        select new Chart("Years", "Expected loss, % of notional", traces);

    /// <summary>Under the deal's model if it has one correlation, and otherwise under the Gaussian copula.</summary>
    public Fin<Chart> ChartSpreadAgainstCorrelation()
    {
        var swapsOnly = deal with { Products = [.. swaps] };
        return DealJson.Write(swapsOnly).Bind(json => ChartOverCorrelations(swapsOnly, json));
    }

    /// <summary>What each note and the equity are paid: with no defaults, or if need be on the first path.</summary>
    public Fin<Chart> ChartNoteCash(CashflowCdo cdo)
    {
        var cdoOnly = deal with { Products = [cdo] };
        var ledgers = NeedsSimulatedPath(cdo)
            ? cdoOnly.CashflowsOnPath(0, execution)
            : cdoOnly.Cashflows(execution: execution);
        return ledgers.Map(report => ChartLedger(cdo, report.CashflowCdos[0]));
    }

    /// <summary>
    /// The library works out the maturity as the horizon of a loss distribution, so this asks for the cheapest one. An
    /// affine model stays, since it supplies the names' default probabilities.
    /// </summary>
    private Fin<double> FindMaturityYears()
    {
        var model = deal.Model is Affine ? deal.Model : new Gaussian(0);
        var cheapest = deal with { Model = model, Method = new LargePool(), Products = [new Cds()] };
        return cheapest.Loss(null, execution).Map(report => report.Years);
    }

    /// <summary>Each swap is cut short on a schedule of its own, which leaves the names' curves as they are.</summary>
    private Deal CutSwapsShort(double years)
    {
        PaymentSchedule schedule = deal.ValuationDate is { } valuationDate
            ? CreateDatedSchedule(valuationDate, years)
            : (RegularSchedule)deal.Schedule with
            {
                Years = years,
            };
        return deal with { Products = [.. swaps.Select(swap => swap with { Schedule = schedule })] };
    }

    private static MaturitySchedule CreateDatedSchedule(DateOnly valuationDate, double years)
    {
        // Protection runs through the day of maturity, which is therefore the last day of the horizon.
        var daysToMaturity = (int)Math.Ceiling(DaysPerYear * years) - 1;
        return new MaturitySchedule(valuationDate.AddDays(daysToMaturity));
    }

    private Fin<Chart> ChartOverCorrelations(Deal swapsOnly, string swapsOnlyJson)
    {
        Fin<Deal> UnderDealModel(double correlation) =>
            DealEditor.SetNumbers(swapsOnlyJson, ["correlation"], [correlation]);
        Fin<Deal> UnderGaussian(double correlation) => swapsOnly with { Model = new Gaussian(correlation) };

        var correlations = Enumerable.Range(0, PointsPerLine).Select(i => (double)i / PointsPerLine).ToArray();
        var modelTakesCorrelation = UnderDealModel(correlations[^1]).IsSucc;
        Func<double, Fin<Deal>> dealAt = modelTakesCorrelation ? UnderDealModel : UnderGaussian;
        var xTitle = modelTakesCorrelation ? "Correlation" : "Gaussian correlation";

        return from traces in TraceSwaps(correlations, dealAt, price => price.ParSpreadBp)
            select new Chart(xTitle, "Par spread, bp", traces) { IsLogarithmic = true };
    }

    /// <summary>Prices a deal at each point of a grid, and gives a line of one figure for each swap.</summary>
    private Fin<Trace[]> TraceSwaps(double[] grid, Func<double, Fin<Deal>> dealAt, Func<SwapPrice, double> getFigure)
    {
        Trace TraceSwap(Swap swap, int index, PriceReport[] reports)
        {
            var points = grid.Zip(reports, (x, report) => new ChartPoint(x, getFigure(report.Swaps[index])));
            return new Trace(Show.Product(swap), [.. points]);
        }

        return from reports in grid.MapUntilFailure(x => dealAt(x).Bind(varied => varied.Price(execution)))
            select swaps.Take(MostSwaps).Select((swap, index) => TraceSwap(swap, index, reports)).ToArray();
    }

    private static Chart ChartLedger(CashflowCdo cdo, CashflowLedger ledger)
    {
        Trace TracePayments(string label, Func<CashflowEntry, double> getPayment) =>
            new(label, [.. ledger.Periods.Select(period => new ChartPoint(period.Years, getPayment(period)))]);

        Trace TraceNote(Note note, int index) =>
            TracePayments(Show.Note(note, index), period =>
                period.Notes[index].Interest + period.Notes[index].Principal
            );

        Trace[] traces = [.. cdo.Notes.Select(TraceNote), TracePayments("equity", period => period.Equity)];
        return new Chart("Years", "Interest and principal paid, money", traces) { IsLogarithmic = true };
    }
}
