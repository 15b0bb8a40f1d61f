using Cdo.Functional.Simulation;
using MathNet.Numerics.LinearAlgebra;

namespace Cdo.Functional.Cashflows;

/// <summary>One step of the notes' rates towards par. Each array has an entry for every note.</summary>
/// <param name="Changes">What to add to each rate.</param>
/// <param name="Errors">The standard error of each rate that takes a Newton step, and zero for the rest.</param>
/// <param name="OutOfReach">Whether the note is under par even at the highest rate.</param>
internal sealed record RateStep(double[] Changes, double[] Errors, bool[] OutOfReach)
{
    /// <summary>A note that is under par at 500% takes all the cash that can reach it.</summary>
    private const double HighestRate = 5;

    /// <summary>Negative interest rates can make a par coupon negative, though hardly as low as -50%.</summary>
    private const double LowestRate = -0.5;

    /// <summary>
    /// A safe note's slope is about principal x years. With less than this share of that, its value no longer answers
    /// to its rate.
    /// </summary>
    private const double LeastRelativeSlope = 1e-6;

    /// <summary>
    /// A value flattens as its rate rises, so a Newton step from above overshoots. A rate falls by at most half, or by
    /// this much if that is more, which lets it pass zero.
    /// </summary>
    private const double FallAlwaysAllowed = 0.05;

    /// <summary>A change of this share of a rate's standard error is lost in the noise.</summary>
    private const double NegligibleShareOfError = 0.1;

    /// <summary>The tolerance of a rate that has no noise, as that of a note which never loses.</summary>
    private const double NegligibleChange = 1e-10;

    public bool IsNegligible => Enumerable.Range(0, Changes.Length).All(IsNegligibleFor);

    public double LargestChange => Changes.Max(Math.Abs);

    /// <param name="valuation">The deal.</param>
    /// <param name="unknowns">The places of the notes whose rates may move.</param>
    /// <param name="rates">Every note's rate.</param>
    /// <param name="figures">The figures at those rates.</param>
    /// <param name="slopes">At [i, j], the slope of note i's value in note j's rate.</param>
    public static RateStep Compute(
        WaterfallValuation valuation,
        int[] unknowns,
        double[] rates,
        PathStatistics figures,
        double[,] slopes
    )
    {
        var notes = valuation.Cdo.Notes;
        double ShortOfPar(int note) =>
            (notes[note].Principal / valuation.MoneyUnit) - figures.Mean(WaterfallFigures.Value(note));

        var changes = new double[notes.Count];
        var outOfReach = new bool[notes.Count];
        List<int> responsive = [];
        foreach (var note in unknowns)
        {
            var isUnderPar = ShortOfPar(note) > 0;
            var leastSlope = LeastRelativeSlope * notes[note].Principal / valuation.MoneyUnit * valuation.Maturity;
            if (isUnderPar && rates[note] >= HighestRate)
                outOfReach[note] = true;
            else if (slopes[note, note] > leastSlope)
                responsive.Add(note);
            else
                changes[note] = StepWithoutSlope(rates[note], isUnderPar);
        }

        var errors = new double[notes.Count];
        if (responsive.Count == 0)
            return new RateStep(changes, errors, outOfReach);

        // With J the slopes and C the covariance of the values, the step is J^-1 (par - value), and the covariance of
        // the rates is J^-1 C J^-T.
        var inverse = Tabulate(responsive, (i, j) => slopes[i, j]).PseudoInverse();
        var newtonStep = inverse * Vector<double>.Build.Dense([.. responsive.Select(ShortOfPar)]);
        var covariance = Tabulate(responsive, (i, j) =>
            figures.Covariance(WaterfallFigures.Value(i), WaterfallFigures.Value(j))
        );
        foreach (var (row, note) in responsive.Index())
        {
            var largestFall = Math.Max(FallAlwaysAllowed, rates[note] / 2);
            var variance = inverse.Row(row) * covariance * inverse.Row(row);
            changes[note] = Math.Max(newtonStep[row], -largestFall);
            errors[note] = Math.Sqrt(Math.Max(0, variance));
        }

        return new RateStep(changes, errors, outOfReach);
    }

    /// <summary>The rates after this step.</summary>
    public double[] Apply(double[] rates) =>
        [.. rates.Select((rate, note) => Math.Clamp(rate + Changes[note], LowestRate, HighestRate))];

    /// <summary>
    /// With no slope to follow, a note under par goes straight to the highest rate. Any other halves its own.
    /// </summary>
    private static double StepWithoutSlope(double rate, bool isUnderPar) => isUnderPar ? HighestRate - rate : -rate / 2;

    private static Matrix<double> Tabulate(List<int> notes, Func<int, int, double> entry) =>
        Matrix<double>.Build.Dense(notes.Count, notes.Count, (row, column) => entry(notes[row], notes[column]));

    private bool IsNegligibleFor(int note) =>
        Math.Abs(Changes[note]) <= Math.Max(NegligibleChange, NegligibleShareOfError * Errors[note]);
}
