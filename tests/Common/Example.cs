namespace Cdo.Testing;

/// <summary>Deals that many tests start from.</summary>
internal static class Example
{
    /// <summary>The root of the repository.</summary>
    public static string Root { get; } = Find(AppContext.BaseDirectory);

    /// <summary>125 equal names at 100 bp, in the tranches of an index.</summary>
    public static Deal Index =>
        new()
        {
            Portfolio = Portfolio.Homogeneous(125, CreditCurve.Flat(0.01 / 0.6)),
            Discount = DiscountCurve.Flat(0.03),
            Schedule = PaymentSchedule.Regular(5),
            Model = new Gaussian(0.3),
            Products = Tranches(0, 0.03, 0.07, 0.15, 1),
        };

    public static ValueArray<Product> Tranches(params double[] strikes) =>
        [.. strikes.Zip(strikes.Skip(1), (attach, detach) => new Tranche(attach, detach))];

    public static Deal WithNames(this Deal deal, Func<Obligor, Obligor> change) =>
        deal.WithNames((name, _) => change(name));

    public static Deal WithNames(this Deal deal, Func<Obligor, int, Obligor> change) =>
        deal with
        {
            Portfolio = deal.Portfolio with { Names = [.. deal.Portfolio.Names.Select(change)] },
        };

    /// <summary>The deal with each swap's running premium set to its par spread.</summary>
    public static Deal Quoted(this Deal deal) =>
        deal with
        {
            Products =
            [
                .. deal.Products.Zip(deal.Prices(), (swap, price) => (Swap)swap with { RunningBp = price.ParSpreadBp }),
            ],
        };

    public static double Hazard(this Obligor name) => ((FlatHazard)name.Credit).Hazard;

    private static string Find(string folder) =>
        File.Exists(Path.Combine(folder, "CdoFunctional.sln")) ? folder : Find(Path.GetDirectoryName(folder));
}
