using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Deals;

/// <summary>
/// A whole request: a portfolio, a market, a model and products. It mirrors a deal file, key for key.
/// </summary>
public sealed record Deal : IValidated
{
    /// <summary>The trade date. With one, the deal runs on standard CDS dates; without, on year fractions.</summary>
    public DateOnly? ValuationDate { get; init; }

    /// <summary>The names.</summary>
    public required Portfolio Portfolio { get; init; }

    /// <summary>
    /// The quote of this portfolio as an index. If given, the names' curves are adjusted to reprice it, so leave it out
    /// for a bespoke.
    /// </summary>
    public IndexQuote? Index { get; init; }

    /// <summary>The default probabilities of ratings. <see cref="RatingTable.Standard"/> if left out.</summary>
    public RatingTable? Ratings { get; init; }

    /// <summary>Risk-free discounting.</summary>
    public required DiscountCurve Discount { get; init; }

    /// <summary>The premium dates and maturity of every product that has none of its own.</summary>
    public required PaymentSchedule Schedule { get; init; }

    /// <summary>How cash flows follow from defaults.</summary>
    public Conventions Conventions { get; init; } = Conventions.Standard;

    /// <summary>How defaults depend on one another. Tranches and baskets need one to be priced.</summary>
    public Model? Model { get; init; }

    /// <summary>How loss distributions are computed.</summary>
    public Method Method { get; init; } = Method.Default;

    /// <summary>The numerical error allowed.</summary>
    public Accuracy Accuracy { get; init; } = Accuracy.Standard;

    /// <summary>What calibration solves for, if not the usual.</summary>
    public CalibrationSettings? Calibration { get; init; }

    /// <summary>What to price. Results come in the same order.</summary>
    public required ValueArray<Product> Products { get; init; }

    /// <summary>The deal itself, or every fault in it.</summary>
    public Fin<Deal> Validate(Execution? execution = null) =>
        Call.Run(execution, call => DealValidation.CheckDeal(this, call).Outcome(this));

    void IValidated.Validate(Check check) => DealValidation.CheckParts(this, check);

    /// <summary>A product's path in a deal file.</summary>
    internal static string PathOfProduct(int place) => $"products[{Text.Show(place)}]";

    /// <summary>
    /// The valuation date with its conventions: the deal's own, or that of a schedule which is already dated.
    /// </summary>
    internal Dating? FindDating() => Dating.Create(ValuationDate, Conventions) ?? (Schedule as DatedSchedule)?.Dating;

    /// <summary>The deal's own schedule, as times.</summary>
    internal Timeline ResolveTimeline() => Schedule.Resolve(FindDating());

    /// <summary>The schedule that a product runs on: its own, or else the deal's.</summary>
    internal PaymentSchedule ScheduleFor(Product product) => (product as Swap)?.Schedule ?? Schedule;

    /// <summary>The last maturity of any product, in years.</summary>
    internal double LastMaturity() =>
        Products.Select(ScheduleFor).Distinct().Max(schedule => schedule.Extent(FindDating()).Years);
}
