using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// A waterfall as data: the steps of a period, in order. Every rule of the deal is decided here, by which steps are
/// listed, so that running a period is no more than applying each step to its state.
/// </summary>
/// <param name="BeforeMaturity">The steps of each period but the last.</param>
/// <param name="AtMaturity">The steps of the last.</param>
internal sealed record PriorityOfPayments(
    ValueArray<WaterfallStep> BeforeMaturity,
    ValueArray<WaterfallStep> AtMaturity
)
{
    public static PriorityOfPayments Create(CashflowCdo cdo)
    {
        var rules = cdo.Waterfall;
        var distribution = rules.Principal == PrincipalRule.Fast ? ListPayOff() : ListRegularPayments(cdo);
        return new PriorityOfPayments(
            BeforeMaturity: [.. ListOpeningSteps(rules, atMaturity: false), .. distribution],
            AtMaturity: [.. ListOpeningSteps(rules, atMaturity: true), .. ListPayOff()]
        );
    }

    /// <summary>Shares out the cash of the period that the state has begun.</summary>
    public void Apply(WaterfallState state)
    {
        var steps = state.IsLastPeriod ? AtMaturity : BeforeMaturity;
        foreach (var step in steps.AsSpan())
            step.Apply(state);
    }

    /// <summary>
    /// Every period begins so: cash comes in, fees go out, and the notes' claims are brought up to date.
    /// </summary>
    private static WaterfallStep[] ListOpeningSteps(Waterfall rules, bool atMaturity)
    {
        var hasFee = rules.SeniorFeeBp > 0;
        return
        [
            .. When(rules.RiskyReinvestment, new AddReinvestedBonds(AreRepaid: atMaturity)),
            new CollectCash(),
            new AccrueReserve(),
            .. When(hasFee, new PaySeniorFee(rules.SeniorFeeBp * BasisPoints.One)),
            .. When(hasFee && atMaturity, new PaySeniorFeeFromReserve()),
            .. When(rules.WriteDown, new WriteDownLosses()),
            new AccrueNotes(),
        ];
    }

    /// <summary>Interest and principal are kept apart, and each goes down its own list of claims.</summary>
    private static WaterfallStep[] ListRegularPayments(CashflowCdo cdo)
    {
        var rules = cdo.Waterfall;
        return
        [
            .. cdo.Notes.SelectMany(ListInterestSteps),
            .. When(rules.WriteDown, new WriteUpEquity()),
            .. When(rules.RetainExcessInterest, new RetainExcessInterest()),
            .. ListPrincipalSteps(rules.Principal),
            .. When(rules.RiskyReinvestment, new ReinvestReserve()),
            new PayEquity(),
        ];
    }

    /// <summary>A note's tests follow its interest, so a failure diverts only what would have gone below it.</summary>
    private static WaterfallStep[] ListInterestSteps(Note note, int place)
    {
        var isTested = note.OverCollateralisation is not null || note.InterestCoverage is not null;
        return
        [
            new PayInterest(place),
            .. When(!note.Deferrable, new PayInterestFromPrincipal(place)),
            .. When(isTested, new TestAndCure(place, note.OverCollateralisation, note.InterestCoverage)),
        ];
    }

    private static WaterfallStep[] ListPrincipalSteps(PrincipalRule rule) =>
        rule switch
        {
            PrincipalRule.AtMaturity => [new RetainPrincipal()],
            PrincipalRule.ProRata => [new RepayProRata(), new RepayInTurn()],
            _ => [new RepayInTurn()],
        };

    /// <summary>
    /// All cash pays off each note before the next gets any. Every deal ends so, and the fast scheme of Duffie and
    /// Gârleanu (2001) does it in each period.
    /// </summary>
    private static WaterfallStep[] ListPayOff() => [new MergeAllCash(), new RepayInTurn(), new PayEquity()];

    private static WaterfallStep[] When(bool applies, WaterfallStep step) => applies ? [step] : [];
}
