namespace Cdo.Functional.Market;

/// <summary>
/// What is known of a name's default risk: a <see cref="CreditCurve"/>, or a quote from which one follows.
/// </summary>
public abstract record Credit : IValidated
{
    void IValidated.Validate(Check check) => Validate(check);

    internal abstract void Validate(Check check);
}
