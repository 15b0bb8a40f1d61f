namespace Cdo.Testing;

/// <summary>The deal that many tests start from.</summary>
internal static class Example
{
    /// <summary>The root of the repository.</summary>
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>
    /// 125 equal names at about 100 bp, in the tranches of an index. The hazard is the spread over the loss given
    /// default, at the default recovery of 40%.
    /// </summary>
    public static Deal Index =>
        new()
        {
            Portfolio = Portfolio.Homogeneous(125, CreditCurve.Flat(0.01 / 0.6)),
            Discount = DiscountCurve.Flat(0.03),
            Schedule = PaymentSchedule.Regular(5),
            Model = new Gaussian(0.3),
            Products = Tranches(0, 0.03, 0.07, 0.15, 1),
        };

    /// <summary>A tranche between each strike and the next.</summary>
    public static ValueArray<Product> Tranches(params double[] strikes) =>
        [.. strikes.Zip(strikes.Skip(1), (attach, detach) => new Tranche(attach, detach))];

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "CdoFunctional.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
