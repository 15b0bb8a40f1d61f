namespace Cdo.Functional.Models;

/// <summary>The models that a deal file can name. A new model needs its own file, and one line here.</summary>
internal static class ModelCatalogue
{
    /// <summary>Each model under the value of its "type" key in JSON, in the order that messages list them.</summary>
    public static ValueArray<(string Name, Type Type)> Entries { get; } =
    [
        ("gaussian", typeof(Gaussian)),
        ("studentT", typeof(StudentCopula)),
        ("doubleT", typeof(DoubleT)),
        ("clayton", typeof(Clayton)),
        ("marshallOlkin", typeof(MarshallOlkin)),
        ("nig", typeof(Nig)),
        ("meixner", typeof(Meixner)),
        ("sector", typeof(SectorCopula)),
        ("randomFactorLoading", typeof(RandomFactorLoading)),
        ("stochasticCorrelation", typeof(StochasticCorrelation)),
        ("factor", typeof(FactorCopula)),
        ("baseCorrelation", typeof(BaseCorrelation)),
        ("loadingMatrix", typeof(LoadingMatrix)),
        ("correlationMatrix", typeof(CorrelationMatrix)),
        ("affine", typeof(Affine)),
        ("brownianStructural", typeof(BrownianStructural)),
        ("meixnerStructural", typeof(MeixnerStructural)),
    ];
}
