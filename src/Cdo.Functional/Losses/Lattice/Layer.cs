namespace Cdo.Functional.Losses;

/// <summary>The payoff Scale x (the part of a sum that lies between Lower and Upper).</summary>
internal readonly record struct Layer(double Lower, double Upper, double Scale)
{
    public double Payoff(double sum) => Scale * Math.Clamp(sum - Lower, 0, Upper - Lower);
}
