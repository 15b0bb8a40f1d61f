using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Deals;

/// <summary>A history of tranche quotes, and the models to compare on it: Nimmanunta (2006), chapter 4.</summary>
public sealed record Study : IValidated
{
    private const int MostModels = 100;
    private const int MostTranches = 100;

    /// <summary>The number of equal names in the index.</summary>
    public int Names { get; init; } = 125;

    /// <summary>Their recovery.</summary>
    public Recovery Recovery { get; init; } = 0.4;

    /// <summary>Risk-free discounting.</summary>
    public required DiscountCurve Discount { get; init; }

    /// <summary>The premium dates and maturity of the index and its tranches.</summary>
    public required PaymentSchedule Schedule { get; init; }

    /// <summary>How cash flows follow from defaults.</summary>
    public Conventions Conventions { get; init; } = Conventions.Standard;

    /// <summary>The numerical error allowed in each price.</summary>
    public Accuracy Accuracy { get; init; } = Accuracy.Standard;

    /// <summary>
    /// The models. Their dependence is implied afresh each day. By default Gaussian, double-t, NIG and Meixner.
    /// </summary>
    public ValueArray<Copula> Models { get; init; } =
    [new Gaussian(0.3), new DoubleT(0.3, 4, 4), new Nig(0.3, 1, 0), new Meixner(0.3, 1, 0)];

    /// <summary>Whether the models' other parameters are fitted, or kept as given.</summary>
    public bool FitShapes { get; init; } = true;

    /// <summary>The quotes.</summary>
    public required ValueArray<QuoteDay> Days { get; init; }

    void IValidated.Validate(Check check)
    {
        check.Within("names", Names, new Interval(1, Limits.Names));
        check.Part("recovery", Recovery).Part("discount", Discount).Part("schedule", Schedule);
        check.Part("conventions", Conventions).Part("accuracy", Accuracy);
        check.Each("models", Models, MostModels, CheckModel);

        var sharedPartsPassed = check.Passed;
        check.Each("days", Days, Limits.CurvePoints, (day, _) => CheckDay(day, sharedPartsPassed, check));
    }

    /// <summary>The deal that one day's quotes are for: equal names, with the index's credit.</summary>
    internal Deal DealOn(QuoteDay day)
    {
        var indexSpread = new ParSpread(day.IndexSpreadBp);
        Credit credit = day.IndexSpreads is { } spreads ? new SpreadCurve(spreads) : indexSpread;
        return new Deal
        {
            ValuationDate = day.ValuationDate,
            Portfolio = new Portfolio([
                new Obligor
                {
                    Count = Names,
                    Recovery = Recovery,
                    Credit = credit,
                },
            ]),
            Index = day.IndexSpreads is null ? null : new IndexQuote(indexSpread),
            Discount = day.Discount ?? Discount,
            Schedule = day.Schedule ?? Schedule,
            Conventions = Conventions,
            Accuracy = Accuracy,
            Products = [.. day.Tranches],
        };
    }

    private static void CheckModel(Copula model, Check check)
    {
        model.Validate(check);
        if (model.NeedsSectors || model.SuppliesCredit)
            check.Fail(
                FaultKind.Conflict,
                "type",
                "the sector or the affine model",
                "a model for equal names whose credit is the index's"
            );
    }

    private static IEnumerable<(double Attach, double Detach)> ListStrikes(ValueArray<Tranche> tranches) =>
        tranches.Select(tranche => (tranche.Attach, tranche.Detach));

    private void CheckDay(QuoteDay day, bool sharedPartsPassed, Check check)
    {
        var spreadPassed = check.Within("indexSpreadBp", day.IndexSpreadBp, Limits.SpreadBp with { OpenLow = true });
        var tranchesPassed = check.Each("tranches", day.Tranches, MostTranches, (tranche, _) =>
            tranche.Validate(check)
        );
        if (!spreadPassed || !tranchesPassed)
            return;

        // A first day that is incomplete has its own faults, and is nothing to compare with.
        if (Days[0]?.Tranches is not { } firstDay || firstDay.Any(tranche => tranche is null))
            return;

        var startsWithEquity = day.Tranches is [{ Attach: 0 }, _, ..];
        if (!startsWithEquity || !ListStrikes(day.Tranches).SequenceEqual(ListStrikes(firstDay)))
        {
            var found = string.Join(
                ", ",
                day.Tranches.Select(tranche => Text.ShowStrikes(tranche.Attach, tranche.Detach))
            );
            check.Fail(
                FaultKind.Conflict,
                "tranches",
                found,
                "the equity tranche and at least one more, the same on every day"
            );
        }
        else if (sharedPartsPassed)
        {
            check.Part("", DealOn(day));
        }
    }
}
