using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Deals;

/// <summary>A history of tranche quotes, and the models to compare on it: Nimmanunta (2006), chapter 4.</summary>
public sealed record Study : IValidated
{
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

    /// <summary>The models. Their dependence is implied afresh each day. By default Gaussian, double-t, NIG and Meixner.</summary>
    public ValueArray<Copula> Models { get; init; } =
    [new Gaussian(0.3), new DoubleT(0.3, 4, 4), new Nig(0.3, 1, 0), new Meixner(0.3, 1, 0)];

    /// <summary>Whether the models' other parameters are fitted, or kept as given.</summary>
    public bool FitShapes { get; init; } = true;

    /// <summary>The quotes.</summary>
    public required ValueArray<QuoteDay> Days { get; init; }

    void IValidated.Validate(Check check)
    {
        check.Within("names", Names, new(1, Limits.Names));
        check
            .Part("recovery", Recovery)
            .Part("discount", Discount)
            .Part("schedule", Schedule)
            .Part("conventions", Conventions)
            .Part("accuracy", Accuracy);
        check.Each("models", Models, 100, static (model, check) =>
        {
            model.Validate(check);
            if (model is SectorCopula or Affine)
                check.Fail(
                    FaultKind.Conflict,
                    "type",
                    "the sector or the affine model",
                    "a model for equal names whose credit is the index's"
                );
        });
        var shared = check.Passed;
        check.Each("days", Days, Limits.CurvePoints, (day, check) =>
        {
            var own =
                check.Within("indexSpreadBp", day.IndexSpreadBp, Limits.SpreadBp with { OpenLow = true })
                & check.Each("tranches", day.Tranches, 100, static (tranche, check) => tranche.Validate(check));
            if (own && Days[0]?.Tranches is { } first && first.All(tranche => tranche is not null))
            {
                if (
                    day.Tranches is not [{ Attach: 0 }, _, ..]
                    || !day
                        .Tranches.Select(t => (t.Attach, t.Detach))
                        .SequenceEqual(first.Select(t => (t.Attach, t.Detach)))
                )
                    check.Fail(
                        FaultKind.Conflict,
                        "tranches",
                        string.Join(", ", day.Tranches.Select(t => Text.Strikes(t.Attach, t.Detach))),
                        "the equity tranche and at least one more, the same on every day"
                    );
                else if (shared)
                    check.Part("", DealOf(day));
            }
        });
    }

    internal Deal DealOf(QuoteDay day) =>
        new()
        {
            ValuationDate = day.ValuationDate,
            Portfolio = new([
                new Obligor
                {
                    Count = Names,
                    Recovery = Recovery,
                    Credit = day.IndexSpreads is { } curve ? new SpreadCurve(curve) : new ParSpread(day.IndexSpreadBp),
                },
            ]),
            Index = day.IndexSpreads is null ? null : new(new ParSpread(day.IndexSpreadBp)),
            Discount = day.Discount ?? Discount,
            Schedule = day.Schedule ?? Schedule,
            Conventions = Conventions,
            Accuracy = Accuracy,
            Products = [.. day.Tranches],
        };
}
