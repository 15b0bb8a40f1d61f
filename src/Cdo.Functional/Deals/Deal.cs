using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Deals;

/// <summary>A whole request: a portfolio, a market, a model and products. It mirrors a deal file, key for key.</summary>
public sealed record Deal : IValidated
{
    /// <summary>The trade date. With one, the deal runs on standard CDS dates; without, on year fractions.</summary>
    public DateOnly? ValuationDate { get; init; }

    /// <summary>The names.</summary>
    public required Portfolio Portfolio { get; init; }

    /// <summary>The quote of this portfolio as an index. If given, the names' curves are adjusted to reprice it, so leave it out for a bespoke.</summary>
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
        Call.Run(execution, call => new Check(call).Part("", this).Then(() => this));

    void IValidated.Validate(Check check)
    {
        check.CreditSupplied = Model is Affine;
        var pool = check.Passes("portfolio", Portfolio);
        check.CreditSupplied = false;
        var dated =
            (ValuationDate is not { } today || check.Date("valuationDate", today))
            & check.Passes("conventions", Conventions);
        var schedule =
            check.Passes("schedule", Schedule)
            && dated
            && Schedule.Validate(check, Dating.Create(ValuationDate, Conventions));
        if (check.Passes("discount", Discount) && schedule)
            Discount.Validate(check, DatingOf());
        if ((Ratings is null || check.Passes("ratings", Ratings)) && pool)
            Portfolio.CheckRatings(check, Ratings ?? RatingTable.Standard);

        var model = Model is not null && check.Passes("model", Model);
        check.Optional("index", Index).Part("method", Method).Part("accuracy", Accuracy);
        check.Defined("calibration.mapping", Calibration?.Mapping ?? default);
        var products = check.Each("products", Products, Limits.Products, (product, check) =>
        {
            var valid = check.Passes("", product);
            if (valid && pool)
                (product as CdoSquared)?.Validate(check, Portfolio);
            if (valid && schedule)
                (product as Swap)?.Schedule?.Validate(check, DatingOf());
            if (product is NthToDefault basket)
                Validate(check, basket);
            if (valid && product is not Swap)
                ValidateFunded(check, product);
        });
        if (
            products
            && schedule
            && Products.Sum(product =>
                ScheduleOf(product).Extent(DatingOf()) is var (years, perYear) ? Math.Ceiling(years * perYear) : 0
            )
                is > Limits.ProductDates
                    and var dates
        )
            check.Fail(
                FaultKind.TooLarge,
                "products",
                $"{Text.Show(dates)} payment dates over all products",
                $"at most {Text.Show(Limits.ProductDates)}"
            );
        ValidateMethod(check);
        if (pool && Products.Any(product => product is NthToDefault or CashflowCdo or MortgageCdo))
            NthToDefault.RefuseKrekel(check, Portfolio);
        if (model && pool && schedule)
            Model!.Validate(check, Portfolio, products ? Horizon() : Schedule.Extent(DatingOf()).Years);
    }

    /// <summary>Validates a deal for work that may need its model.</summary>
    internal static Check Checked(Deal? deal, Call execution, bool needsModel)
    {
        var check = new Check(execution).Part("", deal);
        if (needsModel && deal is not null)
            check.Present("model", deal.Model, "a model, such as {\"type\": \"gaussian\", \"correlation\": 0.3}");
        return check;
    }

    internal bool NeedsModel() =>
        Products.Any(product => product is not (null or Cds or MortgageCdo { Method: MortgageMethod.AsPublished }));

    /// <summary>The deal's schedule, or a product's own, as times.</summary>
    internal Timeline Timeline(PaymentSchedule schedule) => schedule.Resolve(DatingOf());

    internal Dating? DatingOf() => Dating.Create(ValuationDate, Conventions) ?? (Schedule as DatedSchedule)?.Dating;

    /// <summary>The last maturity, in years.</summary>
    internal double Horizon() => Schedules().Max(schedule => schedule.Extent(DatingOf()).Years);

    internal IEnumerable<PaymentSchedule> Schedules() => Products.Select(ScheduleOf).Distinct();

    /// <summary>Faults the funded products, for work that is defined on swaps only.</summary>
    internal void RequireSwaps(Check check) =>
        check.Each("products", Products, Limits.Products, static (product, check) =>
            _ =
                product is Swap
                || check.Fail(
                    FaultKind.Conflict,
                    "",
                    "a funded product",
                    "a swap: funded products can be priced, and have ledgers"
                )
        );

    private PaymentSchedule ScheduleOf(Product product) => (product as Swap)?.Schedule ?? Schedule;

    private void ValidateFunded(Check check, Product product)
    {
        if (Model is BaseCorrelation)
            check.Fail(
                FaultKind.Conflict,
                "",
                "a funded product under base correlation, which is no joint law of defaults",
                "another model"
            );
        if (
            product is CashflowCdo { Waterfall.RiskyReinvestment: true } cdo
            && (Model is not Affine || cdo.BinomialExpansion)
        )
            check.Fail(
                FaultKind.Conflict,
                "waterfall.riskyReinvestment",
                "it without the affine model's intensities to price new bonds by",
                "the affine model, and no binomialExpansion"
            );
        if (product is CashflowCdo { BinomialExpansion: true } && Model is MatrixModel)
            check.Fail(
                FaultKind.Conflict,
                "binomialExpansion",
                "it under a matrix model",
                "a model with a loss distribution"
            );
    }

    private void ValidateMethod(Check check)
    {
        if (Method is { Simulates: true } && Model is BaseCorrelation)
            check.Fail(
                FaultKind.Conflict,
                "method",
                "simulation under base correlation, which is no joint law of defaults",
                "a copula as the model, or the recursion method"
            );
        if (
            Method is { Simulates: false }
            && (
                (Model as JointModel)?.NeedsSimulation
                ?? (Products.Any(product => product is CdoSquared) ? "a cdoSquared" : null)
            )
                is { } reason
        )
            check.Fail(
                FaultKind.Conflict,
                "method",
                $"a semi-analytic method with {reason}",
                "{\"type\": \"monteCarlo\"}"
            );
        if (Model is Affine && Index is not null)
            check.Fail(
                FaultKind.Conflict,
                "index",
                "an index quote under a model that supplies the default probabilities",
                "none"
            );
    }

    private void Validate(Check check, NthToDefault basket)
    {
        if (Portfolio is not null)
            basket.Validate(check, Portfolio);
        if (Method is LargePool)
            check.Fail(
                FaultKind.Conflict,
                "",
                "a basket under the largePool method, which has no single defaults to rank",
                "the recursion or fourier method"
            );
        if (Model is BaseCorrelation)
            check.Fail(
                FaultKind.Conflict,
                "",
                "a basket under base correlation, which is no joint law of defaults",
                "a copula"
            );
    }
}
