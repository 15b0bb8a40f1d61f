namespace Cdo.Properties;

/// <summary>What each name is expected to lose under any model, found without the model's factors.</summary>
internal static class Marginals
{
    /// <summary>The probability that one name of a row defaults within so many years.</summary>
    public static double DefaultProbability(Deal deal, Obligor name, double years) =>
        deal.Model switch
        {
            Affine intensity => 1 - intensity.Transform(years).Ok(),
            Structural => FirstPassageProbability(deal, name, years),
            _ => Oracle.DefaultProbability(name.Hazard(), years),
        };

    /// <summary>Σ P_i.</summary>
    public static double ExpectedDefaults(Deal deal, double years) =>
        deal.Portfolio.Names.Sum(name => name.Count * DefaultProbability(deal, name, years));

    /// <summary>Σ N_i (1 - R_i) P_i / Σ N_i.</summary>
    public static double ExpectedPoolLoss(Deal deal, double years)
    {
        double ExpectedRowLoss(Obligor name) =>
            name.Count * Oracle.LossOnDefault(name) * DefaultProbability(deal, name, years);

        return deal.Portfolio.Names.Sum(ExpectedRowLoss) / Oracle.TotalNotional(deal);
    }

    /// <summary>
    /// A structural model meets a name's curve at two tenors only, and its barrier is not public. So the probability
    /// is read from a CDS on that name alone, whose expected loss is (1 - R) P.
    /// </summary>
    private static double FirstPassageProbability(Deal deal, Obligor name, double years)
    {
        var singleName = deal.WithPortfolio(name with { Count = 1 }).WithAnnualDates(years).WithProducts(new Cds());
        return singleName.Prices()[0].ExpectedLoss / (1 - Oracle.RecoveryRate(name));
    }
}
