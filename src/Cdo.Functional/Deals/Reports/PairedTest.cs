namespace Cdo.Functional.Deals;

/// <summary>A paired Z-test on two models' daily errors: Nimmanunta (2006), section 4.3.1.</summary>
/// <param name="First">The index of one model.</param>
/// <param name="Second">The index of a later one.</param>
/// <param name="MeanDifferenceBp">The first's error less the second's.</param>
/// <param name="Z">That over its standard error. Null if the difference never varies, as with one day.</param>
/// <param name="PValue">The chance of so high a Z if the second model were no better.</param>
public sealed record PairedTest(int First, int Second, double MeanDifferenceBp, double? Z, double? PValue);
