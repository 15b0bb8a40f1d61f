using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Risk;

/// <summary>Slopes under the semi-analytic methods, in loadings too.</summary>
internal sealed class NameSlopes : INameSlopes
{
    private const double Step = 1e-4;

    private readonly ResolvedDeal book;
    private readonly (HazardJacobian Ladder, int[] Places)[] ladders;
    private readonly (PricingContext Pricer, int Place)[] indices;
    private readonly int[] repriced;
    private readonly double[]?[] parallel;
    private readonly Lazy<double[]> unbumped;

    public NameSlopes(ResolvedDeal book, bool withLoadings)
    {
        (this.book, parallel) = (book, new double[]?[book.Curves.Names.Count]);
        var groups = book.Context.BySchedule(book.Swaps).ToArray();
        indices =
        [
            .. from same in groups
            from place in same.Places
            where book.Swaps[place] is Cds && book.Model is not Structural
            select (same.Pricer, place),
        ];
        repriced =
        [
            .. Enumerable
                .Range(0, book.Swaps.Length)
                .Where(place =>
                    (book.Swaps[place] is not Cds || book.Model is Structural) && !book.HasLadder(book.Swaps[place])
                ),
        ];
        HasLoadings =
            withLoadings
            && repriced is []
            && book.Model is Gaussian { Correlation: > 1e-4 and < 0.9999 }
            && book.Curves.Names.All(name => name.Loading is not (0 or > 0.9999));
        ladders =
        [
            .. from same in groups
            let places = Array.FindAll(same.Places, place => book.HasLadder(book.Swaps[place]))
            where places.Length > 0
            select (
                new HazardJacobian(
                    same.Pricer,
                    book.Model!,
                    Array.ConvertAll(places, place => book.Swaps[place]),
                    HasLoadings
                ),
                places
            ),
            .. (book.Mapped is { } mapped ? MappingSlopes.Of(book, mapped) : []).Select(ladder =>
                (ladder, Enumerable.Range(0, book.Swaps.Length).ToArray())
            ),
        ];
        unbumped = new(() => Repriced.Values());
    }

    /// <summary>Whether <see cref="OnLoading"/> is known analytically.</summary>
    public bool HasLoadings { get; }

    private ResolvedDeal Repriced =>
        book.ForDifferencing with
        {
            Swaps = Array.ConvertAll(repriced, place => book.Swaps[place]),
        };

    public double[] OnHazard(int name) => parallel[name] ??= OnHazard(name, 0, double.PositiveInfinity);

    public double[] OnHazard(int name, double from, double to)
    {
        var (slopes, row) = (new double[book.Swaps.Length], book.Context.Pool.PoolRowOf[name]);
        if (row < 0)
            return slopes;

        book.Context.Pool.Meter.Spend(ladders.Sum(each => 2.0 * each.Places.Length * each.Ladder.Times.Length));
        foreach (var (ladder, places) in ladders)
            ladder.AddAlong(row, from, to, places, slopes);

        var own = book.Context.Pool.Rows[row];
        foreach (var (pricer, place) in indices)
        {
            var grid = pricer.CreateCdsGrid(
                pricer.Timeline,
                [.. own.Hazard.Knots, .. from > 0 ? [from, to] : (double[])[to]]
            );
            var (protection, annuity) = grid.Slopes(Array.ConvertAll(grid.Times, own.Hazard.Integral), from, to);
            slopes[place] =
                pricer.Notional(book.Swaps[place])
                * own.Size
                * ((own.Loss.Mean * protection) - (1e-4 * book.Swaps[place].RunningBp * annuity));
        }

        if (repriced.Length > 0)
            Reprice(name, own.Hazard, from, to, slopes);
        return slopes;
    }

    /// <summary>By swap, per unit of loading.</summary>
    public double[] OnLoading(int name)
    {
        var slopes = new double[book.Swaps.Length];
        foreach (var (ladder, places) in book.Context.Pool.PoolRowOf[name] < 0 ? [] : ladders)
        {
            for (var i = 0; i < places.Length; i++)
                slopes[places[i]] = ladder.OnLoading(book.Context.Pool.PoolRowOf[name], i);
        }

        return slopes;
    }

    /// <summary>Upwards only, since a hazard may be at the lowest that its model allows.</summary>
    private void Reprice(int name, RateCurve hazard, double from, double to, double[] slopes)
    {
        double[]? Bumped(double by) =>
            by < 0 ? null
            : by == 0 ? unbumped.Value
            : Repriced
                .WithOne(name, one => one with { Credit = CreditCurve.RaiseHazard(hazard, by, from, to) })
                .Values();
        foreach (var (place, slope) in Enumerable.Zip(repriced, FiniteDifference.FirstDerivative(Bumped, Step)!))
            slopes[place] = slope;
    }
}
