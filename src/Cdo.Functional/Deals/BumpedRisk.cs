using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Risk;

namespace Cdo.Functional.Deals;

/// <summary>The measures that come from repricing a changed deal, except where the adjoint already has them.</summary>
internal sealed class BumpedRisk(Deal deal, ResolvedDeal book, RiskSettings settings, Lazy<INameSlopes> slopes)
{
    /// <summary>A simulated value moves in jumps, so it needs wider steps.</summary>
    private double Widening => deal.Method.Simulates ? 40 : 1;

    private Call Call => book.Context.Call.WithoutProgress;

    private double CorrelationStep => 5e-4 * Widening;

    /// <summary>The adjoint, if it has the slopes in the loadings.</summary>
    private NameSlopes? Analytic =>
        deal.Model is Gaussian && !deal.Method.Simulates && slopes.Value is NameSlopes { HasLoadings: true } adjoint
            ? adjoint
            : null;

    public RiskReport AddTo(RiskReport report)
    {
        void Add(
            Measure measure,
            string path,
            string obstacle,
            Func<double[]?> compute,
            Func<SwapRisk, double, SwapRisk> set
        ) =>
            report =
                !settings.Wants(measure) ? report
                : compute() is { } values ? report.With((risk, s) => set(risk, values[s]))
                : report.Without(path, $"{Text.Camel(measure.ToString())} is left out: {obstacle}");

        Add(
            Measure.Gamma,
            "portfolio",
            "the names' spreads cannot all move up, nor all down; ShiftSpreads names the rows",
            () =>
                FiniteDifference.SecondDerivative(
                    bp => Values(deal.ShiftSpreads(bp, execution: Call.Settings)),
                    deal.Method.Simulates ? 5 : 0.5
                ),
            (risk, value) => risk with { IndexGamma = value }
        );
        Add(
            Measure.Recovery,
            "portfolio",
            "one name's recovery is too near 0 to fall, and another's too near 1 to rise",
            () =>
                FiniteDifference.FirstDerivative(by => Values(deal.ShiftRecovery(by, execution: Call.Settings)), 0.01),
            (risk, value) => risk with { RecoveryDelta = value }
        );
        Add(
            Measure.Rates,
            "discount",
            "rates can move neither up nor down",
            () => FiniteDifference.FirstDerivative(bp => Values(deal.ShiftRates(bp, Call.Settings)), 1),
            (risk, value) => risk with { Rate01 = value }
        );
        Add(Measure.Carry, "schedule", "", () => EventRisk.Carry(book), (risk, value) => risk with { Carry = value });
        if (
            settings.Wants(Measure.JumpToDefault)
            && book.Values() is var before
            && book.ByName(name => EventRisk.JumpToDefault(book, name, before)) is var jumps
        )
            report = report.With((risk, s) => risk with { JumpsToDefault = book.Column(jumps, s) });
        if (deal.Model is null)
            return report;

        Add(
            Measure.Correlation,
            "model",
            "the model has no single correlation that can move",
            Correlation,
            (risk, value) => risk with { CorrelationDelta = value }
        );
        if (settings.Wants(Measure.Parameters) && Parameters() is var parameters)
            report = report.With(
                (risk, s) =>
                    risk with
                    {
                        ParameterDeltas = parameters
                            .Select(parameter => new ParameterDelta(parameter.Name, parameter.Deltas[s]))
                            .ToValueArray(),
                    }
            );
        if (settings.Wants(Measure.Loadings))
            report = Loadings() is { } loadings
                ? report.With((risk, s) => risk with { LoadingDeltas = book.Column(loadings, s) })
                : report.Without("model", "this model has no loading for each name");
        if (settings.Pair is var (first, second))
            report = PairRisk.Of(book, (Gaussian)deal.Model, first, second) is { } pair
                ? report.With((risk, s) => risk with { PairCorrelationDelta = pair[s] })
                : report.Without("pair", "a name with a loading of 1 cannot change one correlation alone");
        return report;
    }

    /// <summary>Null for a deal that a bump has made invalid.</summary>
    private double[]? Values(Fin<Deal> bumped) =>
        bumped
            .Bind(valid =>
                new Check(Call)
                    .Part("", valid)
                    .Then<double[]?>(() => DealResolution.Of(valid, Call).ForDifferencing.Values())
            )
            .OrElse(null);

    private double[]? Correlation()
    {
        if (deal.Model is not Gaussian { Correlation: var correlation } || Analytic is not { } adjoint)
            return FiniteDifference.FirstDerivative(
                by => Values(deal.ShiftCorrelation(by, Call.Settings)),
                deal.Model is MarshallOlkin ? 1e-6 * Widening : CorrelationStep
            );

        // The common loading is the square root of the correlation.
        var total = new double[book.Swaps.Length];
        foreach (var (row, name) in deal.Portfolio.Names.Index().Where(name => name.Item.Loading is null))
        {
            var own = adjoint.OnLoading(row);
            for (var s = 0; s < total.Length; s++)
                total[s] += name.Count * own[s] / (2 * Math.Sqrt(correlation));
        }

        return total;
    }

    private double[][]? Loadings()
    {
        var loaded = new Check().And(check =>
            book.Model!.Validate(check, book.Curves.ChangeOneName(0, name => name with { Loading = 0 }), deal.Horizon())
        );
        if (!loaded.Passed || book.Model is not Copula copula)
            return null;

        var common = Math.Sqrt(copula.Parameters()[0].Value);
        double[]? Moved(int row, double loading) =>
            loading is < 0 or > 1
                ? null
                : book.ForDifferencing.WithOne(row, name => name with { Loading = loading }).Values();
        return Analytic is { } adjoint
            ? book.ByName(adjoint.OnLoading)
            : book.ByName(row =>
                FiniteDifference.FirstDerivative(
                    by => Moved(row, (book.Curves.Names[row].Loading ?? common) + by),
                    2e-3 * Math.Sqrt(Widening)
                )!
            );
    }

    private (string Name, double[] Deltas)[] Parameters()
    {
        IEnumerable<(string Name, double Step, Func<double, Model> Moved)> moves = deal.Model is BaseCorrelation curve
            ? curve.Points.Select(
                (point, i) =>
                    (
                        $"points[{Text.Show(i)}]",
                        CorrelationStep,
                        (Func<double, Model>)(
                            by =>
                                curve with
                                {
                                    Points = curve.Points.SetItem(
                                        i,
                                        point with
                                        {
                                            Correlation = point.Correlation + by,
                                        }
                                    ),
                                }
                        )
                    )
            )
            : ((deal.Model as Copula)?.Parameters() ?? []).Select(parameter =>
                (
                    parameter.Name,
                    deal.Model is MarshallOlkin
                        ? 1e-6 * Widening
                        : CorrelationStep * Math.Max(1, Math.Abs(parameter.Value)),
                    (Func<double, Model>)(by => parameter.WithValue(parameter.Value + by))
                )
            );
        return
        [
            .. from move in moves
            let deltas = FiniteDifference.FirstDerivative(
                size => Values(deal with { Model = move.Moved(size) }),
                move.Step
            )
            where deltas is not null
            select (move.Name, deltas),
        ];
    }
}
