using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>
/// Every value of a model's parameter at which a quoted swap is worth nothing. With the Gaussian correlation, these are
/// compound correlations, and a mezzanine tranche may have two.
/// </summary>
internal static class ImpliedParameters
{
    /// <summary>For progress only: solving one quote takes about as long as this many points of the scan.</summary>
    private const double ScanPointsPerQuote = 2;

    /// <summary>
    /// Positions in the parameter's range, denser near the ends, where large or equal pools change fastest.
    /// </summary>
    private static readonly ValueArray<double> ScanPositions =
    [
        0,
        0.015,
        0.05,
        0.12,
        0.2,
        0.3,
        0.4,
        0.5,
        0.6,
        0.7,
        0.8,
        0.9,
        0.97,
        1,
    ];

    /// <summary>All quotes are priced together along the range. Each one's roots are then refined alone.</summary>
    public static Fin<ImpliedValues[]> Solve(QuotedSwaps quoted, ModelParameter parameter, Call call)
    {
        var steps = ScanPositions.Count + (ScanPointsPerQuote * quoted.Quotes.Length);

        Fin<Legs[]> ScanAt(int point)
        {
            call.ReportProgress(point / steps);
            return quoted.PriceAll(ModelAt(parameter, ScanPositions[point]), call);
        }

        Fin<ImpliedValues> SolveQuote(int place, Legs[][] scanned)
        {
            call.ReportProgress((ScanPositions.Count + (ScanPointsPerQuote * place)) / steps);
            var quote = quoted.Quotes[place];
            ScanPoint[] scan =
            [
                .. ScanPositions.Zip(scanned, (position, legs) =>
                    new ScanPoint(position, QuotedSwaps.MispricingBp(legs[place], quote))
                ),
            ];

            Fin<double> MispricingAt(double position) =>
                from legs in quoted.PriceOne(place, ModelAt(parameter, position), call)
                select QuotedSwaps.MispricingBp(legs, quote).Value;

            return from found in Fallible.Search<double, ScannedRoots>(MispricingAt, mispricing =>
                    ScannedRoots.Find(mispricing, scan)
                )
                select DescribeRoots(found, parameter, quote);
        }

        return from scanned in Enumerable.Range(0, ScanPositions.Count).Traverse(ScanAt)
            from implied in Enumerable.Range(0, quoted.Quotes.Length).Traverse(place => SolveQuote(place, scanned))
            select implied;
    }

    /// <summary>The model at a position from 0 to 1 in the parameter's range.</summary>
    public static Copula ModelAt(ModelParameter parameter, double position) =>
        parameter.WithValue(parameter.ValueAt(position));

    private static ImpliedValues DescribeRoots(ScannedRoots found, ModelParameter parameter, Swap quote)
    {
        var reachable = new SpreadRange(quote.RunningBp + found.Lowest, quote.RunningBp + found.Highest);
        return new ImpliedValues(
            [.. found.Positions.Select(parameter.ValueAt)],
            found.Positions is [] ? reachable : null
        );
    }
}
