using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>
/// Validates the arguments of <see cref="LossStages"/>: first each by itself, and then, if all pass, against the
/// others.
/// </summary>
internal static class LossStageChecks
{
    public static Fin<Unit> ValidateToHorizon(
        Portfolio portfolio,
        Copula model,
        double years,
        Method? method,
        Accuracy? accuracy,
        Call call
    )
    {
        var check = CheckParts(portfolio, model, method, accuracy, call);
        check.Within("years", years, Limits.Years);
        return check
            .And(check => portfolio.RequireCurves(check))
            .And(check => model.Validate(check, portfolio, years))
            .Outcome();
    }

    public static Fin<Unit> ValidateOnSchedule(
        Portfolio portfolio,
        Copula model,
        PaymentSchedule schedule,
        Method? method,
        Accuracy? accuracy,
        Call call
    ) => CheckOnSchedule(portfolio, model, schedule, method, accuracy, call).Outcome();

    public static Fin<Unit> ValidateBasket(
        Portfolio portfolio,
        NthToDefault basket,
        Copula model,
        PaymentSchedule schedule,
        Conventions? conventions,
        Accuracy? accuracy,
        Call call
    ) =>
        CheckOnSchedule(portfolio, model, schedule, method: null, accuracy, call)
            .Part("basket", basket)
            .Optional("conventions", conventions)
            .And(check => basket.Validate(check, portfolio))
            .And(check => NthToDefault.RefuseKrekel(check, portfolio))
            .Outcome();

    /// <summary>The portfolio, if it is valid and there is one probability for each of its rows.</summary>
    public static Fin<Portfolio> ValidateIndependent(Portfolio? portfolio, ValueArray<double> probabilities, Call call)
    {
        const string Key = "defaultProbabilities";
        static void CheckProbability(double probability, Check check) => check.Within("", probability, Interval.Unit);

        var check = new Check(call).Part("portfolio", portfolio);
        var areProbabilities = check.Each(Key, probabilities, Limits.Rows, CheckProbability);
        if (areProbabilities && portfolio is not null && portfolio.Names.Count != probabilities.Count)
        {
            var found = $"{Text.Show(probabilities.Count)} entries";
            check.Fail(FaultKind.Conflict, Key, found, $"one for each row, {Text.Show(portfolio.Names.Count)}");
        }

        return check.Outcome(portfolio);
    }

    private static Check CheckOnSchedule(
        Portfolio portfolio,
        Copula model,
        PaymentSchedule schedule,
        Method? method,
        Accuracy? accuracy,
        Call call
    )
    {
        var parts = CheckParts(portfolio, model, method, accuracy, call);
        return PaymentSchedule
            .ValidateOutsideDeal(parts, schedule)
            .And(check => portfolio.RequireCurves(check))
            .And(check => model.Validate(check, portfolio, schedule.Resolve().Maturity));
    }

    /// <summary>
    /// Checks each part by itself. The method and the model must also give distributions without a deal.
    /// </summary>
    private static Check CheckParts(Portfolio? portfolio, Copula? model, Method? method, Accuracy? accuracy, Call call)
    {
        var check = new Check(call) { CreditSupplied = model is { SuppliesCredit: true } }
            .Part("portfolio", portfolio)
            .Part("model", model)
            .Optional("method", method)
            .Optional("accuracy", accuracy);

        if (method is { Simulates: true })
        {
            check.Fail(
                FaultKind.Conflict,
                "method",
                "simulation, which gives prices and no distributions",
                "recursion, fourier or largePool"
            );
        }

        var obstacle = model?.NeedsMarket ?? model?.NeedsSimulation;
        if (obstacle is not null)
            check.Fail(FaultKind.Conflict, "model", obstacle, "another model here, or this one in a Deal");

        return check;
    }
}
