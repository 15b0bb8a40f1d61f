using Cdo.Functional.Calibration;
using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Risk;

/// <summary>Swaps with their market, their names' credit curves and their model.</summary>
internal sealed record ResolvedDeal(PricingContext Context, Portfolio Curves, Model? Model, Swap[] Swaps)
{
    /// <summary>The portfolio as the user gave it.</summary>
    public Portfolio Given { get; init; } = Curves;

    /// <summary>Each swap's place among the deal's products.</summary>
    public int[] Places { get; init; } = [];

    /// <summary>Where the model's strikes came from, if they were mapped.</summary>
    public MappedCurve? Mapped { get; private init; }

    /// <summary>What the reader should know about the market.</summary>
    public Warning[] MarketWarnings { get; init; } = [];

    /// <summary>The same, priced finely enough for differences of values to keep several digits.</summary>
    public ResolvedDeal ForDifferencing =>
        this with
        {
            Context = Context.WithoutProgress with { Accuracy = Context.Accuracy.ForDifferencing },
        };

    /// <summary>The same with a structural model's barriers fitted, and its names on the curves that they give.</summary>
    public ResolvedDeal Fitted() =>
        Context.Fitted(Model, Swaps) is var (pricer, model) ? this with { Context = pricer, Model = model } : this;

    /// <summary>The book on other curves, to which any mapped strikes move.</summary>
    public ResolvedDeal With(Portfolio curves) =>
        (
            this with
            {
                Curves = curves,
                Context = Context with { Pool = Pool.Create(curves, Context.Pool.Meter) },
            }
        ).Mapping(Mapped?.Source, Mapped?.Years ?? 0);

    /// <summary>The book under an index's curve, if there is one, with its strikes mapped to these names.</summary>
    public ResolvedDeal Mapping(BaseCorrelation? source, double years) =>
        source is not null && BespokeMapping.Map(source, Context.LossModel(null), years) is var mapped
            ? this with
            {
                Mapped = mapped,
                Model = mapped.Curve,
            }
            : this;

    /// <summary>The book with one name of a row changed.</summary>
    public ResolvedDeal WithOne(int row, Func<Obligor, Obligor> change) => With(Curves.ChangeOneName(row, change));

    /// <summary>Each swap's value in money, without its upfront, which no later event changes.</summary>
    public double[] Values() =>
        [
            .. Context
                .Legs(Model, Swaps)
                .Select(
                    (legs, s) => Context.Notional(Swaps[s]) * legs.OutstandingShare * legs.Value(Swaps[s].RunningBp, 0)
                ),
        ];

    /// <summary>A computation for each row of the portfolio.</summary>
    public double[][] ByName(Func<int, double[]> compute)
    {
        Context.Pool.Meter.SpendOnTable((4.0 + Swaps.Length) * Curves.Names.Count, "risks by name and product");
        var results = new double[Curves.Names.Count][];
        Context.Call.Loop(results.Length, () => compute, (each, name) => results[name] = each(name));
        return results;
    }

    /// <summary>One swap's figures, from such a table.</summary>
    public ValueArray<double> Column(double[][] byName, int swap)
    {
        Context.Pool.Meter.Spend(10.0 * byName.Length);
        return new(Array.ConvertAll(byName, name => name[swap]));
    }

    /// <summary>Whether the adjoint gives a swap's sensitivities. An unequal basket's would need its second derivatives, and a barrier moves with its name's curve.</summary>
    public bool HasLadder(Swap swap) =>
        Model is not Structural
        && (
            swap is Tranche || (swap is NthToDefault && BasketPayouts.Create(Context.Pool, Context.Pool.Meter).AreEqual)
        );
}
