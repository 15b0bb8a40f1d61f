using Cdo.Functional.Losses;

namespace Cdo.Functional.Calibration;

/// <summary>A function's value, with its numerical error, at one position of a scan.</summary>
internal readonly record struct ScanPoint(double Position, Estimate Value);
