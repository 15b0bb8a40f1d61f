namespace Cdo.Functional.Losses;

/// <summary>
/// The payoff Scale x min((L - Lower)+, Upper - Lower): the part of a loss L that lies between two strikes. With a
/// scale of 1 / (Upper - Lower), it is the share of a tranche that is lost.
/// </summary>
internal readonly record struct Layer(double Lower, double Upper, double Scale)
{
    public double LargestPayoff => Scale * (Upper - Lower);

    public double Payoff(double loss) => Scale * Math.Clamp(loss - Lower, 0, Upper - Lower);
}
