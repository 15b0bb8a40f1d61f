namespace Cdo.Functional.Market;

/// <summary>
/// Credit given by a rating, which stands for the flat hazard with its one-year default probability in a
/// <see cref="RatingTable"/>.
/// </summary>
/// <param name="Rating">Such as "BBB".</param>
public sealed record Rated(string Rating) : Credit
{
    internal override void Validate(Check check) => check.Present("rating", Rating);
}
