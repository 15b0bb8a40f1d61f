namespace Cdo.Validation;

/// <summary>The sources of published figures, as the page heads them.</summary>
internal static class Source
{
    public const string Cao = "Cao, Zhang, Lim and Zhao (2007)";
    public const string LaurentGregory = "Laurent and Gregory (2004)";
    public const string Nimmanunta = "Nimmanunta (2006)";
    public const string DuffieGarleanu = "Duffie and Gârleanu (2001)";
    public const string Neier = "Neier (2009)";
    public const string Hull = "Hull and White (2004), and Hull's textbook";
    public const string Markit = "Markit's calculator";

    /// <summary>The order of the page's sections.</summary>
    public static string[] InOrder => [Cao, LaurentGregory, Nimmanunta, DuffieGarleanu, Neier, Hull, Markit];
}
