namespace Cdo.Cli.Sweeps;

/// <summary>The price of one product at one point of a sweep, or the error of a point that has no prices.</summary>
/// <param name="Point">The value of each input.</param>
/// <param name="Product">The product's label. Empty in a row with an error.</param>
/// <param name="Figures">One for each field that was asked for. Null where the price has no such number.</param>
internal sealed record SweepRow(double[] Point, string Product, double?[] Figures)
{
    public string? Error { get; init; }

    /// <summary>Those of the whole deal at this point.</summary>
    public ValueArray<Warning> Warnings { get; init; }
}
