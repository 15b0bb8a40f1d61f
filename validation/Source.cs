namespace Cdo.Validation;

internal static class Source
{
    public const string Cao = "Cao, Zhang, Lim and Zhao (2007)";
    public const string Laurent = "Laurent and Gregory (2004)";
    public const string Nimmanunta = "Nimmanunta (2006)";
    public const string Duffie = "Duffie and Gârleanu (2001)";
    public const string Neier = "Neier (2009)";
    public const string Hull = "Hull and White (2004), and Hull's textbook";
    public const string Markit = "Markit's calculator";

    public static string[] InOrder => [Cao, Laurent, Nimmanunta, Duffie, Neier, Hull, Markit];
}
