namespace Cdo.Functional.Losses;

/// <summary>A claim that is paid at one default, by an amount that depends on which name it is.</summary>
/// <param name="Rank">Which default pays, counting from 1 among those still to come.</param>
/// <param name="PayoutByRow">What is paid if that default is of a name in each row.</param>
internal sealed record BasketClaim(int Rank, double[] PayoutByRow);
