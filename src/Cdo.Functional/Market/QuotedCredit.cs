namespace Cdo.Functional.Market;

/// <summary>Credit given by the prices of CDS, from which a curve is bootstrapped.</summary>
public abstract record QuotedCredit : Credit
{
    /// <summary>The quotes, shortest first.</summary>
    internal abstract CdsTerms[] QuotedTerms();
}
