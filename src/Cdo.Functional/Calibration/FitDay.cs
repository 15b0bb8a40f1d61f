using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>One day of a study: its market, and its quotes from the equity tranche up.</summary>
internal sealed record FitDay(PricingContext Context, Tranche[] Quotes);
