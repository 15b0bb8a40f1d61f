using Cdo.Functional.Models;

namespace Cdo.Functional.Calibration;

/// <summary>
/// A model on a history of quotes, with each day's dependence implied from its equity tranche: Nimmanunta (2006),
/// sections 3.4.1 and 4.3.1.
/// </summary>
internal sealed record ModelFit(Copula Model, DayFit[] Days)
{
    /// <summary>The mean of the days' summed errors. An equity quote that cannot be matched counts too.</summary>
    public double MeanErrorBp => Days.Average(day => day.ErrorsBp.Skip(day.Matched ? 1 : 0).Sum());

    /// <summary>
    /// The fit of a model with the shape that it has. An earlier fit, if given, is where each search starts.
    /// </summary>
    public static Fin<ModelFit> Evaluate(Copula model, QuotedSwaps[] days, ModelFit? near, Call call) =>
        from fits in call.WithoutProgress.Map(days.Length, day =>
            DayFit.Solve(model, days[day], near?.Days[day], call.OnOneThread)
        )
        select new ModelFit(model, fits);
}
