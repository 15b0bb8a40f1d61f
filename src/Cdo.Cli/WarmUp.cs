using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Cli;

/// <summary>A short run is mostly compilation, so a spare core compiles the pricer while the first reads the arguments and the deal.</summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Price) { IsBackground = true }.Start();
    }

    private static void Price() =>
        _ = new Deal
        {
            Portfolio = new([new() { Count = 20, Credit = new ParSpread(100) }, new() { Credit = new ParSpread(200) }]),
            Discount = DiscountCurve.Flat(0.03),
            Schedule = PaymentSchedule.Regular(1),
            Model = new Gaussian(0.3),
            Products = [new Tranche(0.03, 0.1)],
        }
            .Price()
            .Bind(DealJson.Write);
}
