namespace Cdo.Functional.Losses;

/// <summary>
/// One tranche's expected loss and notional reduction by date, as shares of its outstanding notional.
/// </summary>
internal sealed record DualTrancheLoss(DualEstimate[] Loss, DualEstimate[] NotionalReduction)
{
    public static DualTrancheLoss CreateZero(int dates) => new(new DualEstimate[dates], new DualEstimate[dates]);

    public DualTrancheLoss Add(DualTrancheLoss other) =>
        new(AddByDate(Loss, other.Loss), AddByDate(NotionalReduction, other.NotionalReduction));

    private static DualEstimate[] AddByDate(DualEstimate[] first, DualEstimate[] second)
    {
        var sums = new DualEstimate[first.Length];
        for (var date = 0; date < sums.Length; date++)
            sums[date] = first[date] + second[date];
        return sums;
    }
}
