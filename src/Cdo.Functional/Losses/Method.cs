namespace Cdo.Functional.Losses;

/// <summary>How loss distributions are computed.</summary>
public abstract record Method : IValidated
{
    private protected Method() { }

    internal static Method Default { get; } = new Recursion();

    /// <summary>Whether it gives estimates from paths, and no distributions.</summary>
    internal virtual bool Simulates => false;

    void IValidated.Validate(Check check) => Validate(check);

    internal virtual void Validate(Check check) { }
}

/// <summary>
/// The default: the recursion of Andersen, Sidenius and Basu (2003) in each scenario of the model's factors.
/// </summary>
public sealed record Recursion : Method;

/// <summary>
/// The characteristic function in each scenario, inverted by fast Fourier transform: Laurent and Gregory (2004).
/// </summary>
public sealed record Fourier : Method;

/// <summary>
/// The limit of infinitely many small names (Vasicek), in which the loss in each scenario is its mean.
/// </summary>
public sealed record LargePool : Method;
