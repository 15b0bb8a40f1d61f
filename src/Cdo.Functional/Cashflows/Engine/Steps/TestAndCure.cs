namespace Cdo.Functional.Cashflows;

/// <summary>
/// Tests a note's coverage. While a test fails, the interest that remains repays the most senior notes. Both tests
/// count this note and all above it:
/// <code>
/// (collateral + reserve + principal cash) / (balances + arrears) >= OverCollateralisation
/// interest after fees / coupons >= InterestCoverage
/// </code>
/// </summary>
/// <param name="Note">Its place among the notes, with the most senior at 0.</param>
/// <param name="OverCollateralisation">The trigger of the first test, if the note has it.</param>
/// <param name="InterestCoverage">The trigger of the second, if the note has it.</param>
internal sealed record TestAndCure(int Note, double? OverCollateralisation, double? InterestCoverage) : WaterfallStep
{
    /// <summary>What a test allows when the note does not have it.</summary>
    private const double NoLimit = double.MaxValue;

    public override void Apply(WaterfallState state)
    {
        var excess = MeasureExcess(state);
        if (!excess.FailsTest)
            return;

        state.Notes[Note].TestFailed = true;
        state.AnyTestFailed = true;
        Cure(state, excess);
    }

    private CoverageExcess MeasureExcess(WaterfallState state)
    {
        var assets = state.CollateralBalance + state.Reserve + state.PrincipalCash;
        var debtAllowed = (assets / OverCollateralisation) ?? NoLimit;
        var couponsAllowed = (state.InterestAfterFees / InterestCoverage) ?? NoLimit;

        var excessDebt = -debtAllowed;
        var excessCoupons = -couponsAllowed;
        for (var j = 0; j <= Note; j++)
        {
            var note = state.Notes[j];
            excessDebt += note.Balance;
            excessDebt += Math.Max(0, note.InterestDue);
            excessCoupons += note.PeriodRate * note.Face;
        }

        return new CoverageExcess(excessDebt, excessCoupons);
    }

    private void Cure(WaterfallState state, CoverageExcess excess)
    {
        for (var j = 0; j <= Note && excess.FailsTest; j++)
        {
            var note = state.Notes[j];
            var cashBefore = state.InterestCash;
            note.RepayPrincipal(excess.ComputeCure(note.PeriodRate), ref state.InterestCash);
            excess = excess.AfterRepayment(cashBefore - state.InterestCash, note.PeriodRate);
        }
    }
}
