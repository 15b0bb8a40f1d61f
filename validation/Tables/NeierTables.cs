using System.Text.Json;

namespace Cdo.Validation;

/// <summary>The figures of Neier (2009): one mortgage's cash flows, and the equity of four pools of them.</summary>
internal static class NeierTables
{
    /// <summary>The thesis prints dollars and expected defaults to two places.</summary>
    private const double Rounding = 0.005;

    /// <summary>A published yield is the mean of only 30 runs, so it has noise of its own.</summary>
    private const double StandardErrorsAllowed = 3;

    /// <summary>Reads the pools from the repository at <paramref name="root"/>.</summary>
    public static Table[] Compute(string root)
    {
        var pools = NeierDeals.ReadPools(root);
        return [TabulateOneLoan(pools[0]), TabulateEquity(pools)];
    }

    /// <summary>The pool's first loan alone, with a default halfway through its eleventh month.</summary>
    private static Table TabulateOneLoan(JsonElement pool)
    {
        const double DefaultYears = 10.5 / 12;
        var wholePool = NeierDeals.CreatePublishedDeal(pool);
        var oneLoan = wholePool with { Portfolio = new([wholePool.Portfolio.Names[0]]) };
        var ledgers = oneLoan.Cashflows([new StatedDefault(0, DefaultYears)]).ThrowIfFail();
        var months = ledgers.MortgageCdos[0].Periods;

        Cell[] cells =
        [
            new("Monthly payment", "Amount", Published: 997.95, months[0].Payments, Rounding),
            new("The first, discounted", "Amount", Published: 994.63, months[0].DiscountedPayments, Rounding),
            new("Loss on a default in month 11", "Amount", Published: 48_774.10, months[10].Losses, Rounding),
        ];
        return new(Source.Neier, "One loan, in dollars", "Figure", Decimals: 2, cells);
    }

    private static Table TabulateEquity(JsonElement[] pools) =>
        new(Source.Neier, "The equity of four pools", "Loans", Decimals: 2, [.. pools.SelectMany(CompareEquity)])
        {
            Note =
                "By the thesis's own [method](cashflows.md#mortgage-pools). "
                + "Its yields are means of 30 runs, so three of their standard errors are allowed.",
        };

    private static Cell[] CompareEquity(JsonElement pool)
    {
        var publishedDefaults = pool.GetProperty("publishedExpectedDefaults").GetDouble();
        var publishedYield = pool.GetProperty("publishedYield").GetDouble();
        var standardError = pool.GetProperty("standardErrorAt30Runs").GetDouble();
        var price = NeierDeals.CreatePublishedDeal(pool).Price().ThrowIfFail().MortgageCdos[0];

        var row = $"{pool.GetProperty("loans")}";
        var yieldTolerance = Units.Percent * StandardErrorsAllowed * standardError;
        return
        [
            new(row, "Expected defaults", publishedDefaults, price.ExpectedDefaults, Rounding),
            new(row, "Yield, %", Units.Percent * publishedYield, Units.Percent * price.BreakEvenYield, yieldTolerance),
        ];
    }
}
