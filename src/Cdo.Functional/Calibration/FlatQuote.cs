using Cdo.Functional.Market;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>
/// A CDS on the flat hazard that gives its quote, which is how the market converts spreads to upfronts.
/// </summary>
internal sealed record FlatQuote(double Hazard, Legs Legs)
{
    public static Fin<FlatQuote> Solve(CdsTerms quote, double recovery, CdsPricer pricer, WorkMeter meter) =>
        from curve in new CurveBootstrapper(pricer, meter).Bootstrap([quote], 1 - recovery)
        let oneName = Portfolio.Homogeneous(1, curve, recovery)
        select new FlatQuote(((FlatHazard)curve).Hazard, CreditCurves.IndexLegsAt(quote.Tenor, oneName, pricer, meter));
}
