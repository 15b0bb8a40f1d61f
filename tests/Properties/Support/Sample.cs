namespace Cdo.Properties;

/// <summary>
/// A generated deal on annual dates, whose tranches cover the whole pool, equity first. It prints as a deal file, so a
/// failure can be run with the tool. A property chooses its deals by the type of its parameter.
/// </summary>
public abstract record Sample(Deal Deal)
{
    public Copula Model => (Copula)Deal.Model;

    public double Years => ((RegularSchedule)Deal.Schedule).Years;

    public Tranche[] Tranches => [.. Deal.Products.OfType<Tranche>()];

    public sealed override string ToString() => DealJson.Write(Deal).Match(json => json, _ => Deal.ToString());
}

/// <summary>Up to 200 names whose losses share a unit, under the Gaussian copula.</summary>
public sealed record GaussianPool(Deal Deal) : Sample(Deal)
{
    public double Correlation => ((Gaussian)Model).Correlation;
}

/// <summary>Up to 7 names of any sizes and loadings, few enough to enumerate, under the Gaussian copula.</summary>
public sealed record SmallPool(Deal Deal) : Sample(Deal)
{
    public double Correlation => ((Gaussian)Model).Correlation;
}

/// <summary>Up to 30 names under any model. Mark its properties with <see cref="EveryModelAttribute"/>.</summary>
public sealed record AnyModel(Deal Deal) : Sample(Deal);

/// <summary>For a property that a structural model lacks. The property says why.</summary>
public sealed record AnyModelButStructural(Deal Deal) : Sample(Deal);

/// <summary>Any model but the affine and the structural ones. A property that takes it says why.</summary>
public sealed record AnyStaticModel(Deal Deal) : Sample(Deal);

/// <summary>Up to 30 names under the affine model. They have no credit: the model supplies it.</summary>
public sealed record AffinePool(Deal Deal) : Sample(Deal);

/// <summary>One or two rows of names under the Brownian or the Meixner structural model.</summary>
public sealed record StructuralPool(Deal Deal) : Sample(Deal);
