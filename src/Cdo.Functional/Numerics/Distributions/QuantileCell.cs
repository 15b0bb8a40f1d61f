namespace Cdo.Functional.Numerics;

/// <summary>One cell of a <see cref="QuantileTable"/>: the log-odds at eight points, interpolated both ways.</summary>
/// <param name="Index">The cell's number in its table.</param>
/// <param name="LogOddsOfPoint">The log-odds as a polynomial in x.</param>
/// <param name="QuantileOfLogOdds">x as a polynomial in the log-odds.</param>
/// <param name="IsReliable">Whether the interpolation passed its test. If not, neither polynomial may be used.</param>
internal sealed record QuantileCell(
    int Index,
    NewtonPolynomial LogOddsOfPoint,
    NewtonPolynomial QuantileOfLogOdds,
    bool IsReliable
)
{
    private const int Degree = 7;

    // The test allows an error in the log-odds y of 1e-10 + 3e-11 e^|y|, but never 1e-3. In a tail, the second term is
    // an error of 3e-11 in the probability. Tuned: a stricter test sends more cells to the slow root search.
    private const double LogOddsTolerance = 1e-10;
    private const double ProbabilityTolerance = 3e-11;
    private const double LoosestTolerance = 1e-3;

    /// <summary>The points, in ascending order.</summary>
    public double[] Points => LogOddsOfPoint.Nodes;

    /// <summary>The log-odds at those points.</summary>
    public double[] LogOdds => QuantileOfLogOdds.Nodes;

    /// <summary>
    /// Interpolates at Chebyshev points between two edges whose log-odds are known, ends included. One more point in
    /// the middle tests the fit.
    /// </summary>
    public static QuantileCell Fit(int index, FunctionPoint low, FunctionPoint high, Func<double, double> logOddsAt)
    {
        var middle = (low.X + high.X) / 2;
        var width = high.X - low.X;
        var points = new double[Degree + 1];
        for (var i = 0; i <= Degree; i++)
            points[i] = middle - (width / 2 * Math.Cos(Math.PI * i / Degree));

        double[] logOdds = [low.F, .. points[1..^1].Select(logOddsAt), high.F];
        var quantileOfLogOdds = NewtonPolynomial.Interpolate(logOdds, points);

        var errorInX = Math.Abs(quantileOfLogOdds.Evaluate(logOddsAt(middle)).Value - middle);
        var errorInLogOdds = errorInX * (high.F - low.F) / width;
        var depthInTail = Math.Min(Math.Abs(low.F), Math.Abs(high.F));
        var tolerance = Math.Min(LoosestTolerance, LogOddsTolerance + (ProbabilityTolerance * Math.Exp(depthInTail)));
        return new QuantileCell(
            index,
            NewtonPolynomial.Interpolate(points, logOdds),
            quantileOfLogOdds,
            IsReliable: errorInLogOdds < tolerance
        );
    }

    public bool Excludes(double logOdds) => logOdds < LogOdds[0] || logOdds >= LogOdds[^1];
}
