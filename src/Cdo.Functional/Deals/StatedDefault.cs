namespace Cdo.Functional.Deals;

/// <summary>The default of one name of a row of the portfolio, counted from 0, at a time in years.</summary>
/// <param name="Row">The index of a row of the portfolio.</param>
/// <param name="Years">The time of the default, in years from valuation.</param>
public sealed record StatedDefault(int Row, double Years)
{
    /// <summary>The share of its balance that it recovers. By default the name's mean recovery.</summary>
    public double? Recovery { get; init; }
}
