namespace Cdo.Functional.Calibration;

/// <summary>The values of a parameter that give a quote, ascending. If there is none, what can be reached.</summary>
internal sealed record ImpliedValues(ValueArray<double> Values, SpreadRange? Reachable);
