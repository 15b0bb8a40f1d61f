using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The correlated structural models of Nimmanunta (2006), section 3.3. A name defaults when its process, of unit
/// variance a year, first falls to a linear barrier, which is fitted to two of the name's CDS tenors. Simulation prices
/// the model itself. The other methods price the approximation of its appendix D, in which the common process is a
/// line.
/// </summary>
/// <param name="Correlation">The common process's share of the variance, from 0 to 1 inclusive.</param>
public abstract record Structural(double Correlation) : Copula
{
    /// <summary>One for the barrier's distance, and one for its slope.</summary>
    private const int TenorCount = 2;

    private const string Approximation =
        "this prices the approximation in which the common process is a line; "
        + "use monteCarlo for the structural model itself";

    /// <summary>The two tenors that fix each barrier: by default 5Y and 10Y.</summary>
    public ValueArray<string> Tenors { get; init; } = ["5Y", "10Y"];

    /// <summary>The process, and how it meets a barrier.</summary>
    internal abstract FirstPassage Passage { get; }

    internal override bool FitsMarginals => true;

    internal override string NeedsMarket => "a structural model, whose barriers are fitted in a deal's market";

    internal override string? SemiAnalyticCaveat => Correlation > 0 ? Approximation : null;

    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        if (!check.Each("tenors", Tenors, TenorCount, ValidateTenor))
            return;

        var months = Tenors.Select(tenor => Tenor.ParseValid(tenor).Months).ToArray();
        if (months.Length < TenorCount || months[0] >= months[1])
            check.Fail(FaultKind.Conflict, "tenors", string.Join(", ", Tenors), "two tenors, the shorter first");
    }

    internal override ModelParameter[] Parameters() =>
        [ModelParameter.Correlation(Correlation, value => this with { Correlation = value })];

    internal override Fin<FittedModel> FitMarginals(Pool pool, CdsPricer market, double horizon, Call call)
    {
        if (BarrierFit.FitRows(this, pool, market, horizon, call).Failed(out var rows, out var error))
            return error;

        var fitted = new FittedStructural(this, [.. rows.Select(row => row.Barrier)]);
        return new FittedModel(fitted, pool.WithHazards(Array.ConvertAll(rows, row => row.Hazard)));
    }

    /// <summary>It has none without barriers, which the model that <see cref="FitMarginals"/> returns has.</summary>
    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter) => BarriersAreMissing();

    /// <summary>Nor can it be simulated without them.</summary>
    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter) =>
        () => BarriersAreMissing();

    private static void ValidateTenor(string tenor, Check check) =>
        Tenor.Validate(check, tenor, quarters: true, key: "");

    private Fault BarriersAreMissing() =>
        new(FaultKind.Conflict, "model", NeedsMarket, "another model here, or this one in a Deal");
}
