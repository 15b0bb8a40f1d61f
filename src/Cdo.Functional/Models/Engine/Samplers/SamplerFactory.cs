namespace Cdo.Functional.Models;

/// <summary>Makes a sampler for one thread. What all threads can share was worked out with the factory.</summary>
internal delegate Fin<DefaultSampler> SamplerFactory();
