using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// Where each figure of a waterfall lies in its tally: four for each note, then four for the deal. To keep them near 1,
/// money is in units of <see cref="WaterfallValuation.MoneyUnit"/>, and time is a share of the deal's life.
/// </summary>
internal static class WaterfallFigures
{
    private const int ForEachNote = 4;
    private const int ForDeal = 4;

    /// <summary>The present value of equity's cash.</summary>
    public static Index EquityValue => ^4;

    /// <summary>The sum of c e^(-y t), over equity's cash c at the times t, for a trial yield y.</summary>
    public static Index EquityAtYield => ^3;

    /// <summary>The sum of t c e^(-y t), which is minus the slope of <see cref="EquityAtYield"/> in y.</summary>
    public static Index EquityTimeWeighted => ^2;

    /// <summary>The present value of the fees.</summary>
    public static Index Fees => ^1;

    public static TallyLayout CreateLayout(int notes) => new((ForEachNote * notes) + ForDeal);

    /// <summary>The present value of a note's cash.</summary>
    public static int Value(int note) => ForEachNote * note;

    /// <summary>The share of its principal by which that cash falls short, discounted at the note's own rate.</summary>
    public static int Loss(int note) => (ForEachNote * note) + 1;

    /// <summary>1 if there is such a shortfall, and 0 if not.</summary>
    public static int AnyLoss(int note) => (ForEachNote * note) + 2;

    /// <summary>The mean time at which its principal is repaid.</summary>
    public static int Life(int note) => (ForEachNote * note) + 3;
}
