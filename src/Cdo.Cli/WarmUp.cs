using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Cli;

/// <summary>
/// A short run is mostly compilation. So a spare core prices a small deal, which compiles the pricing code, while the
/// first core reads the arguments and the user's deal.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount == 1)
            return;

        var thread = new Thread(PriceSmallDeal) { IsBackground = true };
        thread.Start();
    }

    private static void PriceSmallDeal()
    {
        var deal = new Deal
        {
            Portfolio = new([new() { Count = 20, Credit = new ParSpread(100) }, new() { Credit = new ParSpread(200) }]),
            Discount = DiscountCurve.Flat(0.03),
            Schedule = PaymentSchedule.Regular(1),
            Model = new Gaussian(0.3),
            Products = [new Tranche(0.03, 0.1)],
        };
        _ = deal.Price().Bind(DealJson.Write);
    }
}
