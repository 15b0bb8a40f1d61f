using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Risk;

namespace Cdo.Functional.Deals;

/// <summary>The measures that come from repricing a changed deal, except where the adjoint already has them.</summary>
internal sealed class BumpedRisk(Deal deal, Book book, RiskSettings settings, Lazy<NameSlopes> slopes)
{
    private const double CorrelationStep = 5e-4;

    public RiskReport AddTo(RiskReport report)
    {
        void Add(Measure measure, string path, Func<double[]?> compute, Func<SwapRisk, double, SwapRisk> set) => report = !settings.Wants(measure) ? report
            : compute() is { } values ? report.With((risk, s) => set(risk, values[s]))
            : report.Without(path, $"{Text.Camel(measure.ToString())} cannot be measured here, since it can move neither up nor down");

        Add(Measure.Gamma, "portfolio", () => Difference.Second(bp => Values(deal.ShiftSpreads(bp)), 0.5), (risk, value) => risk with { IndexGamma = value });
        Add(Measure.Recovery, "portfolio", () => Difference.First(by => Values(deal.ShiftRecovery(by)), 0.01), (risk, value) => risk with { RecoveryDelta = value });
        Add(Measure.Rates, "discount", () => Difference.First(bp => Values(deal.ShiftRates(bp)), 1), (risk, value) => risk with { Rate01 = value });
        Add(Measure.Carry, "schedule", () => EventRisk.Carry(book), (risk, value) => risk with { Carry = value });
        if (settings.Wants(Measure.JumpToDefault) && book.Values() is var before && book.ByName(name => EventRisk.JumpToDefault(book, name, before)) is var jumps)
            report = report.With((risk, s) => risk with { JumpsToDefault = DealRisk.Column(jumps, s) });
        if (deal.Model is null)
            return report;

        Add(Measure.Correlation, "model", Correlation, (risk, value) => risk with { CorrelationDelta = value });
        if (settings.Wants(Measure.Parameters) && Parameters() is var parameters)
            report = report.With((risk, s) => risk with { ParameterDeltas = parameters.Select(parameter => new ParameterDelta(parameter.Name, parameter.Deltas[s])).ToValueArray() });
        if (settings.Wants(Measure.Loadings))
            report = Loadings() is { } loadings ? report.With((risk, s) => risk with { LoadingDeltas = DealRisk.Column(loadings, s) }) : report.Without("model", "this model has no loading for each name");
        if (settings.Pair is var (first, second))
            report = PairRisk.Of(book, (Gaussian)deal.Model, first, second) is { } pair ? report.With((risk, s) => risk with { PairCorrelationDelta = pair[s] }) : report.Without("pair", "a name with a loading of 1 cannot change one correlation alone");
        return report;
    }

    /// <summary>Null for a deal that a bump has made invalid.</summary>
    private double[]? Values(Fin<Deal> bumped) => bumped
        .Bind(valid => new Check().Part("", valid).Then(() => ResolvedDeal.Of(valid, book.Pricer.Execution.Quiet).Fine.Values()))
        .Match<double[]?>(values => values, error => error.Faults() is [{ Kind: FaultCode.Cancelled } cancelled] ? throw new AbortException(cancelled) : null);

    private double[]? Correlation()
    {
        if (deal.Model is not Gaussian { Correlation: var correlation } || !slopes.Value.HasLoadings)
            return Difference.First(by => Values(deal.ShiftCorrelation(by)), deal.Model is MarshallOlkin ? 1e-6 : CorrelationStep);

        // The common loading is the square root of the correlation.
        var total = new double[book.Swaps.Length];
        foreach (var (row, name) in deal.Portfolio.Names.Index().Where(name => name.Item.Loading is null))
        {
            var own = slopes.Value.OnLoading(row);
            for (var s = 0; s < total.Length; s++)
                total[s] += name.Count * own[s] / (2 * Math.Sqrt(correlation));
        }

        return total;
    }

    private double[][]? Loadings()
    {
        var loaded = new Check().And(check => book.Model!.Validate(check, book.Curves.WithOne(0, name => name with { Loading = 0 }), deal.Horizon()));
        if (!loaded.Passed || book.Model is not Copula copula)
            return null;

        var common = Math.Sqrt(copula.Parameters(book.Pricer.Pool, deal.Horizon())[0].Value);
        double[]? Moved(int row, double loading) => loading is < 0 or > 1 ? null : book.Fine.WithOne(row, name => name with { Loading = loading }).Values();
        return copula is Gaussian && slopes.Value.HasLoadings
            ? book.ByName(slopes.Value.OnLoading)
            : book.ByName(row => Difference.First(by => Moved(row, (book.Curves.Names[row].Loading ?? common) + by), 2e-3)!);
    }

    private (string Name, double[] Deltas)[] Parameters()
    {
        IEnumerable<(string Name, double Step, Func<double, Model> Moved)> moves = deal.Model is BaseCorrelation curve
            ? curve.Points.Select((point, i) => ($"points[{Text.Of(i)}]", CorrelationStep, (Func<double, Model>)(by => curve with { Points = curve.Points.SetItem(i, point with { Correlation = point.Correlation + by }) })))
            : ((Copula)deal.Model!).Parameters(book.Pricer.Pool, deal.Horizon())
                .Select(parameter => (parameter.Name, deal.Model is MarshallOlkin ? 1e-6 : CorrelationStep * Math.Max(1, Math.Abs(parameter.Value)), (Func<double, Model>)(by => parameter.With(parameter.Value + by))));
        return [.. from move in moves let deltas = Difference.First(size => Values(deal with { Model = move.Moved(size) }), move.Step) where deltas is not null select (move.Name, deltas)];
    }
}
