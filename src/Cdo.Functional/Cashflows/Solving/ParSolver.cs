using Cdo.Functional.Products;
using Cdo.Functional.Simulation;
using MathNet.Numerics.LinearAlgebra;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// Solves all notes' par rates together, on one set of paths, by Newton's method. A small pilot comes close first.
/// </summary>
internal sealed class ParSolver(CashValuation valuation, MonteCarlo settings)
{
    /// <summary>A note that is under par at this rate takes all the cash that can reach it.</summary>
    private const double Highest = 5;
    private const double Lowest = -0.5;
    private const double Bump = 2e-5;

    public CashflowPrice Price(out double[] rates)
    {
        var (notes, collateral) = (valuation.Deal.Notes, valuation.Collateral);
        double[] riskFree = [.. notes.Select(note => note.Floats ? 0 : collateral.RiskFreeCoupon)];
        var (batches, all) = (
            Math.Min(settings.Batches, Math.Clamp(settings.Batches / 16, 16, 64)),
            Enumerable.Range(0, notes.Count).ToArray()
        );

        // The last stage runs at least once at the rates, and once for a move in each.
        collateral.Pool.Meter.RefuseIfUnaffordable(
            (settings.TargetErrorBp is null ? settings.Batches : batches)
                * MonteCarlo.Batch
                * (notes.Count + 1)
                * valuation.FoldSteps
        );
        var par = Solve(riskFree, 0.1, all, batches);
        for (
            var first = true;
            batches < settings.Batches
                && 1e4 * par.Errors.Max() / settings.TargetErrorBp is var over
                && (first || over > 1);
            first = false
        )
        {
            batches = (long)
                Math.Min(settings.Batches, batches * Math.Max(1.25, 1.2 * over * over ?? double.PositiveInfinity));
            par = Solve(par.Rates, par.Yield ?? 0.1, all, batches);
        }

        // With rates given, the deal is valued at those, and only the rest are solved.
        var actual = notes.All(note => note.GivenRate is null)
            ? par
            : Solve(
                [.. notes.Select((note, j) => note.GivenRate ?? par.Rates[j])],
                par.Yield ?? 0.1,
                Array.FindAll(all, j => notes[j].GivenRate is null),
                batches
            );
        var (figures, years) = (actual.Figures, collateral.Terms[^1].End);
        NotePrice Of(Note note, int j, ParSolution solved) =>
            new()
            {
                Id = note.Id,
                Value = valuation.Unit * figures.Mean(4 * j),
                ValueError = valuation.Unit * figures.Error(4 * j),
                ParCoupon = solved.OutOfReach[j] || note.Floats ? null : solved.Rates[j],
                ParSpreadBp = solved.OutOfReach[j] ? null : 1e4 * (solved.Rates[j] - riskFree[j]),
                ErrorBp = solved.OutOfReach[j] ? null : 1e4 * solved.Errors[j],
                HighestValue = solved.OutOfReach[j] ? valuation.Unit * solved.Figures.Mean(4 * j) : null,
                ExpectedLoss = figures.Mean((4 * j) + 1),
                ExpectedLossError = figures.Error((4 * j) + 1),
                ProbabilityOfLoss = figures.Mean((4 * j) + 2),
                ProbabilityOfLossError = figures.Error((4 * j) + 2),
                AverageLife = years * figures.Mean((4 * j) + 3),
                AverageLifeError = years * figures.Error((4 * j) + 3),
            };

        rates = actual.Rates;
        double? growth = actual.Yield is { } yield ? Math.Exp(yield) : null;
        return new CashflowPrice
        {
            Id = valuation.Deal.Id,
            Notes = [.. notes.Select((note, j) => Of(note, j, note.GivenRate is null ? actual : par))],
            Equity = new()
            {
                Value = valuation.Unit * figures.Mean(^4),
                ValueError = valuation.Unit * figures.Error(^4),
                InternalRateOfReturn = growth - 1,
                InternalRateOfReturnError = growth * YieldError(figures),
            },
            Fees = valuation.Unit * figures.Mean(^1),
            Paths = figures.Paths,
        };
    }

    private double YieldError(PathStatistics figures) =>
        figures.Error(^3) / figures.Mean(^2) / valuation.Collateral.Terms[^1].End;

    private ParSolution Solve(double[] start, double yield, int[] free, long batches)
    {
        var (notes, years) = (valuation.Deal.Notes, valuation.Collateral.Terms[^1].End);
        var (rates, cost) = (start.ToArray(), valuation.Collateral.Notional - notes.Sum(note => note.Principal));
        var (slopes, stale) = (new double[notes.Count, notes.Count], true);
        for (var pass = 0; ; pass++)
        {
            var runs = valuation.Run(
                [
                    rates,
                    .. (stale ? free : []).Select(j =>
                        rates.Select((rate, i) => i == j ? rate + Bump : rate).ToArray()
                    ),
                ],
                yield,
                batches
            );
            var at = runs[0];
            foreach (var (column, j) in (stale ? free : []).Index())
                Array.ForEach(free, i => slopes[i, j] = (runs[column + 1].Mean(4 * i) - at.Mean(4 * i)) / Bump);

            // A note whose value no longer answers to its rate goes straight to the highest, or back to the start.
            double Short(int j) => (notes[j].Principal / valuation.Unit) - at.Mean(4 * j);
            var outOfReach = notes.Select((_, j) => free.Contains(j) && rates[j] >= Highest && Short(j) > 0).ToArray();
            var moving = Array.FindAll(free, j =>
                !outOfReach[j] && slopes[j, j] > 1e-6 * notes[j].Principal / valuation.Unit * years
            );
            double[] steps =

                [
                    .. notes.Select(
                        (_, j) =>
                            !free.Contains(j) || outOfReach[j] ? 0
                            : Short(j) > 0 ? Highest - rates[j]
                            : -rates[j] / 2
                    ),
                ],
                errors = new double[notes.Count];
            if (moving.Length > 0)
            {
                var inverse = Matrix<double>
                    .Build.Dense(moving.Length, moving.Length, (a, b) => slopes[moving[a], moving[b]])
                    .PseudoInverse();
                var (step, covariance) = (
                    inverse * Vector<double>.Build.Dense(Array.ConvertAll(moving, Short)),
                    Matrix<double>.Build.Dense(moving.Length, moving.Length, (a, b) =>
                        at.Covariance(4 * moving[a], 4 * moving[b])
                    )
                );
                foreach (var (a, j) in moving.Index())
                    (steps[j], errors[j]) = (
                        Math.Max(step[a], -Math.Max(0.05, rates[j] / 2)),
                        Math.Sqrt(Math.Max(0, inverse.Row(a) * covariance * inverse.Row(a)))
                    );
            }

            // The yield takes Newton steps on the logarithm of equity's worth, which is nearly linear in it.
            var hasYield = cost > 1e-9 * valuation.Collateral.Notional && at.Mean(^3) > 1e-12;
            var turn = hasYield ? Math.Log(at.Mean(^3) * valuation.Unit / cost) * at.Mean(^3) / at.Mean(^2) / years : 0;
            var bounded = Math.Clamp(yield + turn, -5 / years, 10);
            var settled =
                steps.Select((step, j) => Math.Abs(step) <= Math.Max(1e-10, 0.1 * errors[j])).All(small => small)
                && (!hasYield || Math.Abs(bounded - yield) <= Math.Max(1e-8, YieldError(at)));
            var next = rates.Select((rate, j) => Math.Clamp(rate + steps[j], Lowest, Highest)).ToArray();
            if (settled)
                return new(next, errors, outOfReach, hasYield && bounded == yield + turn ? bounded : null, at);
            if (pass == 60)
                throw new AbortException(
                    FaultKind.NoAnswer,
                    "products",
                    "notes whose par coupons do not settle",
                    "coupons given for the junior notes, or smaller principals"
                );
            (rates, yield, stale) = (next, bounded, steps.Max(Math.Abs) > 0.01 || pass % 3 == 2);
        }
    }
}
