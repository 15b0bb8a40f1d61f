namespace Cdo.Regression;

/// <summary>A standard five-year CDS on 10,000,000 of one name, quoted at 50 bp with a coupon of 100.</summary>
internal static class DatedCds
{
    public const double Notional = 1e7;

    public static DateOnly TradeDate { get; } = new(2019, 3, 22);

    public static DatedSchedule Dates { get; } = new TenorSchedule("5Y").On(TradeDate).Ok();

    public static Deal Deal { get; } =
        new()
        {
            ValuationDate = TradeDate,
            Portfolio = Portfolio.Homogeneous(1, new ParSpread(50), notional: Notional),
            Discount = DiscountCurve.Flat(0.01),
            Schedule = new TenorSchedule("5Y"),
            Products = [new Cds { RunningBp = 100 }],
        };

    public static Deal WithCredit(Credit credit) => Deal.WithNames(name => name with { Credit = credit });
}
