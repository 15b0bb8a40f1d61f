using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>Turns quotes and ratings into credit curves. A dated schedule brings its own valuation date and conventions.</summary>
public static class CreditBootstrap
{
    /// <summary>The portfolio with each quote or rating replaced by the curve that reprices it.</summary>
    public static Fin<Portfolio> Bootstrap(
        this Portfolio portfolio,
        PaymentSchedule schedule,
        DiscountCurve discount,
        Conventions? conventions = null,
        RatingTable? ratings = null,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            CdsMarket.Use(
                new Check(call).Part("portfolio", portfolio).Optional("ratings", ratings),
                schedule,
                discount,
                conventions,
                market => Curves(portfolio, market, ratings)
            )
        );

    /// <summary>The par spread of the portfolio as an index, from its names' own credits.</summary>
    public static Fin<double> IntrinsicSpreadBp(
        this Portfolio portfolio,
        PaymentSchedule schedule,
        DiscountCurve discount,
        Conventions? conventions = null,
        RatingTable? ratings = null,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            CdsMarket.Use(
                new Check(call).Part("portfolio", portfolio).Optional("ratings", ratings),
                schedule,
                discount,
                conventions,
                market =>
                    market.Index(Curves(portfolio, market, ratings), null).RequireParSpread("portfolio").ParSpreadBp
            )
        );

    /// <summary>
    /// The portfolio with curves that reprice the quoted index. All names' hazards are multiplied by one factor for each
    /// stretch between the index's tenors.
    /// </summary>
    public static Fin<Portfolio> AdjustToIndex(
        this Portfolio portfolio,
        IndexQuote index,
        PaymentSchedule schedule,
        DiscountCurve discount,
        Conventions? conventions = null,
        RatingTable? ratings = null,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            CdsMarket.Use(
                new Check(call).Part("portfolio", portfolio).Part("index", index).Optional("ratings", ratings),
                schedule,
                discount,
                conventions,
                market => IndexBasis.Adjust(Curves(portfolio, market, ratings), index, market)
            )
        );

    internal static Portfolio Curves(
        Portfolio portfolio,
        CdsMarket market,
        RatingTable? ratings,
        string path = "portfolio"
    )
    {
        var check = new Check();
        List<Obligor> names = [];
        void Add(Obligor name, Check check)
        {
            market.Meter.Spend(200);
            names.Add(
                name with
                {
                    Credit = name switch
                    {
                        { Defaulted: true } => null,
                        { Credit: QuotedCredit quoted } => market.Curve(
                            quoted.QuotedTerms(),
                            1 - name.Recovery.Resolve().Mean,
                            check
                        ),
                        { Credit: Rated rated } => (ratings ?? RatingTable.Standard).Find(rated.Rating, check),
                        _ => name.Credit,
                    },
                }
            );
        }

        portfolio.CheckRows(check, Add, path);
        check.AbortIfFailed();
        return portfolio with { Names = [.. names] };
    }
}
