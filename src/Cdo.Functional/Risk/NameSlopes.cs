using Cdo.Functional.Valuation;

namespace Cdo.Functional.Risk;

/// <summary>How each swap's value moves with one name of a row of the portfolio. Threads may share it.</summary>
internal abstract record NameSlopes
{
    /// <summary>Whether <see cref="OnLoading"/> is known without repricing.</summary>
    public virtual bool HasLoadings => false;

    /// <summary>Does the work that all names share, as far as the measures asked for need it.</summary>
    public static Fin<NameSlopes> Prepare(ResolvedDeal deal, RiskSettings settings, Call call)
    {
        var wantsHazards = settings.Wants(Measure.HazardDeltas, Measure.Cs01, Measure.Cs01ByTenor, Measure.Hedges);
        if (deal.Context.Method.Simulates)
            return wantsHazards ? SimulatedSlopes.Create(deal, settings.Estimator, call) : new NotWanted();

        var withLoadings =
            settings.Wants(Measure.Correlation, Measure.Loadings)
            && SemiAnalyticSlopes.CanGiveLoadings(deal, call.Meter);
        return wantsHazards || withLoadings ? SemiAnalyticSlopes.Create(deal, withLoadings, call) : new NotWanted();
    }

    /// <summary>Per unit of the name's hazard rate between two times.</summary>
    public abstract Fin<HazardSlope> OnHazard(int name, double from, double to, Call call);

    /// <summary>Per unit of the name's hazard rate at all times.</summary>
    public Fin<HazardSlope> OnHazard(int name, Call call) => OnHazard(name, 0, double.PositiveInfinity, call);

    /// <summary>By swap, per unit of the name's loading, if <see cref="HasLoadings"/>.</summary>
    public virtual double[] OnLoading(int name) => [];

    /// <summary>For a report that has no figures by name.</summary>
    private sealed record NotWanted : NameSlopes
    {
        public override Fin<HazardSlope> OnHazard(int name, double from, double to, Call call) => new HazardSlope([]);
    }
}
