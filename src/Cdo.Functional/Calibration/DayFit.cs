using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>A model on one day of a history, at the dependence that the day's equity tranche implies.</summary>
/// <param name="Position">That dependence, as a position from 0 to 1 in its range.</param>
/// <param name="Implied">Its value.</param>
/// <param name="Matched">False if the equity quote was out of reach, and the nearest end was taken.</param>
/// <param name="ErrorsBp">Each tranche's absolute error, from the equity up.</param>
internal sealed record DayFit(double Position, double Implied, bool Matched, double[] ErrorsBp)
{
    private const double PositionTolerance = 1e-6;

    /// <summary>The search starts near a correlation of 0.27, or near the last answer, but clear of the ends.</summary>
    private const double UsualPosition = 0.35;
    private const double LowestGuess = 0.05;
    private const double HighestGuess = 0.9;

    /// <summary>The model's measure of dependence, with the range that it has on a day's pool.</summary>
    public static ModelParameter DependenceOn(QuotedSwaps day, Copula model) =>
        model.Parameters(day.Market.Pool, day.Market.Timeline.Maturity)[0];

    /// <param name="model">The model, with the shape to be tried.</param>
    /// <param name="day">The day's tranches, the equity first.</param>
    /// <param name="near">A fit of a like model on that day, if there is one, to start from.</param>
    /// <param name="call">The call.</param>
    public static Fin<DayFit> Solve(Copula model, QuotedSwaps day, DayFit? near, Call call)
    {
        const int Equity = 0;
        var dependence = DependenceOn(day, model);
        var guess = Math.Clamp(near?.Position ?? UsualPosition, LowestGuess, HighestGuess);

        Fin<double> EquityValue(double position) =>
            day.PriceOne(Equity, ImpliedParameters.ModelAt(dependence, position), call)
                .Map(legs => legs.ValueToBuyer(day.Quotes[Equity]));

        static double AbsoluteErrorBp(Legs legs, Swap quote) => Math.Abs(QuotedSwaps.MispricingBp(legs, quote).Value);

        return from root in Fallible.Search(
                (double position) => EquityValue(position),
                value => MonotoneRoot.Find(value, guess, PositionTolerance)
            )
            from legs in day.PriceAll(ImpliedParameters.ModelAt(dependence, root.X), call)
            select new DayFit(
                root.X,
                dependence.ValueAt(root.X),
                root.Found,
                [.. legs.Zip(day.Quotes, AbsoluteErrorBp)]
            );
    }
}
